<project default="configure">
  <!-- The directory that the release archive unpacks to. -->
  <property name="xgraft.home" location="../.."/>

  <target name="configure">
    <mkdir dir="target"/>
    <java classname="io.github.xgraft.cli.Main" fork="true" failonerror="true" dir="${basedir}">
      <classpath>
        <fileset dir="${xgraft.home}/lib" includes="*.jar"/>
      </classpath>
      <arg line="apply ../tomcat/server.xml -p ../tomcat/production.xml -o target/server.xml"/>
      <arg value="-Dthreads=800"/>
    </java>
  </target>
</project>
