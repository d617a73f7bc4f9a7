<wares>
  <ware id="ore" volume="10">
    <price min="40" max="90"/>
  </ware>
  <ware id="ice" volume="8"/>
</wares>
