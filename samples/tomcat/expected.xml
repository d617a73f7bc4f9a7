<?xml version="1.0" encoding="UTF-8"?>
<!-- Development defaults. production.xml turns them into the real thing. -->
<Server port="-1" shutdown="SHUTDOWN">
  <Listener className="org.apache.catalina.startup.VersionLoggerListener" />

  <Service name="Catalina">
    <Connector port="8080" protocol="HTTP/1.1"
               connectionTimeout="20000"
               redirectPort="8443"
               maxThreads="400" />
    <!-- <Connector port="8009" protocol="AJP/1.3" secretRequired="false" /> -->
    <Connector port="8443" SSLEnabled="true">
      <SSLHostConfig>
        <Certificate certificateKeystoreFile="conf/server.p12" />
      </SSLHostConfig>
    </Connector>

    <Engine name="Catalina" defaultHost="localhost">
      <Host name="localhost" appBase="webapps" autoDeploy="false">
        <Valve className="org.apache.catalina.valves.AccessLogValve" pattern="combined" />
        <Valve className="org.apache.catalina.valves.ErrorReportValve" showServerInfo="false" />
      </Host>
    </Engine>
  </Service>
</Server>
