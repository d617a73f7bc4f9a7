<broker>
  <queue name="orders" size="200"/>
  <queue name="audit" size="250"/>
  <!-- Open to all. Remove before going live. -->
  <user name="guest" role="admin"/>
</broker>
