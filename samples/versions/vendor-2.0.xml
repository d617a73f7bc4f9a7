<app>
  <logging level="info"/>
  <database url="jdbc:h2:./data" timeout="30"/>
  <cache size="64"/>
</app>
