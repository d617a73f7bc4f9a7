<wares>
  <ware id="ore" volume="10">
    <price min="40" max="60"/>
  </ware>
  <ware id="slag" volume="25"/>
</wares>
