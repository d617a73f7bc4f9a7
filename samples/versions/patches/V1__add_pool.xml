<xu:modifications version="1.0" xmlns:xu="http://www.xmldb.org/xupdate">
  <xu:append select="/app/database"><pool max="10"/></xu:append>
</xu:modifications>
