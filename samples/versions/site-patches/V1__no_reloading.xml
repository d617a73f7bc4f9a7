<xu:modifications version="1.0" xmlns:xu="http://www.xmldb.org/xupdate" xmlns:g="urn:xgraft:1">
  <g:file name="*/context.xml">
    <g:set select="/context/@reloadable">false</g:set>
  </g:file>
</xu:modifications>
