<configuration>
	<appender name="CONSOLE" class="ch.qos.logback.core.ConsoleAppender">
		<encoder>
			<pattern><![CDATA[%d %level <${HOSTNAME}> %msg%n]]></pattern>
		</encoder>
	</appender>

	<logger name="org.example.shop" level="INFO"/>
	<logger name="org.example.sql" level="WARN"/>
	<root level="WARN">
		<appender-ref ref="CONSOLE"/>
	</root>
</configuration>
