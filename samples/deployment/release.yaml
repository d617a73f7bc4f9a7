- op: file
  name: conf/server.xml
  operations:
    - {op: set, select: //Connector/@port, value: 8443}
- op: file
  name: "**/WEB-INF/web.xml"
  operations:
    - {op: update, select: //session-timeout, value: 15}
