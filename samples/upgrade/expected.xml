<broker metrics="on">
  <queue name="dead-letters" size="10"/>
  <queue name="audit" size="250"/>
  <queue name="orders" size="5000" durable="true"/>
  <queue name="refunds" size="500"/>
</broker>
