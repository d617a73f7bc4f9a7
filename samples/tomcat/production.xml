<xu:modifications version="1.0" xmlns:xu="http://www.xmldb.org/xupdate" xmlns:g="urn:xgraft:1">
  <g:param name="threads" default="400"/>
  <g:param name="keystore" default="conf/server.p12"/>

  <g:set select="/Server/@port" g:description="No shutdown port">-1</g:set>
  <g:set select="//Connector[@port='8080']/@maxThreads" g:expect="1">{{threads}}</g:set>
  <g:comment-out select="//Connector[@protocol='AJP/1.3']" g:expect="0..1"/>
  <g:uncomment select="//comment()[contains(., 'SSLEnabled')]" g:expect="0..1"/>
  <g:set select="//SSLHostConfig/Certificate/@certificateKeystoreFile">{{keystore}}</g:set>
  <g:set select="//Host/@autoDeploy">false</g:set>
  <g:merge select="//Host" key="@className">
    <Valve className="org.apache.catalina.valves.AccessLogValve" pattern="combined"/>
    <Valve className="org.apache.catalina.valves.ErrorReportValve" showServerInfo="false"/>
  </g:merge>
  <g:assert test="not(//Connector[@secretRequired='false'])" message="an open AJP port is left"/>
</xu:modifications>
