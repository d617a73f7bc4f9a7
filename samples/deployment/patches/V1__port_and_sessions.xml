<xu:modifications version="1.0" xmlns:xu="http://www.xmldb.org/xupdate" xmlns:g="urn:xgraft:1">
  <g:param name="port" default="8443"/>
  <g:file name="conf/server.xml">
    <g:set select="//Connector/@port">{{port}}</g:set>
    <xu:variable name="host" select="string(//Host/@name)"/>
  </g:file>
  <g:file name="webapps/*/WEB-INF/web.xml" test="//display-name != 'admin'">
    <xu:update select="//session-timeout">15</xu:update>
    <g:merge select="/web-app" key="param-name">
      <context-param>
        <param-name>host</param-name>
        <param-value><xu:value-of select="$host"/></param-value>
      </context-param>
    </g:merge>
  </g:file>
</xu:modifications>
