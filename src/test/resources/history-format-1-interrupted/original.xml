<app>
  <cache size="64"/>
  <pool/>
</app>
