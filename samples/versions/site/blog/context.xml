<context path="/blog" reloadable="true"/>
