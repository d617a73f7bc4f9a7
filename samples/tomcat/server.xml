<?xml version="1.0" encoding="UTF-8"?>
<!-- Development defaults. production.xml turns them into the real thing. -->
<Server port="8005" shutdown="SHUTDOWN">
  <Listener className="org.apache.catalina.startup.VersionLoggerListener" />

  <Service name="Catalina">
    <Connector port="8080" protocol="HTTP/1.1"
               connectionTimeout="20000"
               redirectPort="8443" />
    <Connector port="8009" protocol="AJP/1.3" secretRequired="false" />
    <!--
    <Connector port="8443" SSLEnabled="true">
      <SSLHostConfig />
    </Connector>
    -->

    <Engine name="Catalina" defaultHost="localhost">
      <Host name="localhost" appBase="webapps" autoDeploy="true">
        <Valve className="org.apache.catalina.valves.AccessLogValve" pattern="common" />
      </Host>
    </Engine>
  </Service>
</Server>
