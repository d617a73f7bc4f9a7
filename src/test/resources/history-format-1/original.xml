<app>
  <database url="jdbc:h2:./data"/>
  <cache size="64"/>
</app>
