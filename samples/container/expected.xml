<Context>
  <Resource name="jdbc/shop" type="javax.sql.DataSource"
            url="jdbc:postgresql://db/shop?ssl=true&amp;x=1"
            username="shop"
            password="p&amp;ss&lt;&quot;w" />
</Context>
