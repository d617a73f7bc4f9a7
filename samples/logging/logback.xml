<configuration debug="true">
	<appender name="CONSOLE" class="ch.qos.logback.core.ConsoleAppender">
		<encoder>
			<pattern><![CDATA[%d %-5level <%thread> %msg%n]]></pattern>
		</encoder>
	</appender>

	<logger name="org.example.shop" level="DEBUG"/>
	<root level="DEBUG">
		<appender-ref ref="CONSOLE"/>
	</root>
</configuration>
