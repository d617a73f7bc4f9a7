<diff>
  <replace sel="/wares/ware[@id='ore']/price/@max">90</replace>
  <remove sel="/wares/ware[@id='slag']" ws="before"/>
  <add sel="/wares/ware[@id='ore']" pos="after">
  <ware id="ice" volume="8"/></add>
</diff>
