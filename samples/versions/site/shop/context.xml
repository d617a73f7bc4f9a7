<context path="/shop" reloadable="true"/>
