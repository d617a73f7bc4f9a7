<broker>
  <queue name="orders" size="100"/>
  <queue name="audit" size="100"/>
  <!-- Open to all. Remove before going live. -->
  <user name="guest" role="admin"/>
</broker>
