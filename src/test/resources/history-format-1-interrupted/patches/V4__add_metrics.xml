<diff>
  <add sel="app"><metrics/></add>
</diff>
