<diff>
  <add sel="app"><queue/></add>
</diff>
