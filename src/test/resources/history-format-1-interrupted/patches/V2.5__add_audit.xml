<diff>
  <add sel="app"><audit/></add>
</diff>
