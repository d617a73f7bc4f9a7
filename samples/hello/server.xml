<Server xmlns="urn:example:server">
    <!-- Ports below 1024 need root. -->
    <Connector port='8080'   protocol='HTTP/1.1' />
    <Host name='localhost'>
        <Debug level='all' />
    </Host>
</Server>
