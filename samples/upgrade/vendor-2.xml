<broker metrics="on">
  <queue name="dead-letters" size="10"/>
  <queue name="audit" size="250"/>
  <queue name="orders" size="100" durable="true"/>
  <!-- Open to all. Remove before going live. -->
  <user name="guest" role="admin"/>
</broker>
