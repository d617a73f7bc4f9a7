<diff>
  <replace sel="app/database/pool/@max">20</replace>
</diff>
