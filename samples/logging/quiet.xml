<xu:modifications version="1.0" xmlns:xu="http://www.xmldb.org/xupdate" xmlns:g="urn:xgraft:1">
  <xu:remove select="/configuration/@debug" g:expect="0..1"/>
  <g:set select="//appender[@name='CONSOLE']/encoder/pattern">%d %level &lt;${HOSTNAME}> %msg%n</g:set>
  <g:set select="/configuration/logger[@name='org.example.shop']/@level">INFO</g:set>
  <g:set select="/configuration/logger[@name='org.example.sql']/@level">WARN</g:set>
  <g:set select="/configuration/root/@level">WARN</g:set>
  <g:move select="/configuration/logger" to="/configuration/root" position="before"/>
</xu:modifications>
