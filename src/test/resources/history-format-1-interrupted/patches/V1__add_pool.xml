<diff>
  <add sel="app"><pool/></add>
</diff>
