<app>
  <database url="jdbc:h2:./data">
    <pool max="20"/>
  </database>
  <cache megabytes="64"/>
</app>
