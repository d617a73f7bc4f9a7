<Server xmlns="urn:example:server">
    <!-- Ports below 1024 need root. -->
    <Connector port='8443'   protocol='HTTP/1.1' />
    <Host name='localhost'>
        <Valve className='AccessLog' />
    </Host>
</Server>
