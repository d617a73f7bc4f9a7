<?xml version="1.0" encoding="UTF-8"?>
<!-- Written out, because maven-plugin-plugin cannot parse all of the Java 17 in this project. -->
<plugin>
  <name>xgraft</name>
  <description>${project.description}</description>
  <groupId>${project.groupId}</groupId>
  <artifactId>${project.artifactId}</artifactId>
  <version>${project.version}</version>
  <goalPrefix>xgraft</goalPrefix>
  <mojos>
    <mojo>
      <goal>apply</goal>
      <description>Patches XML files, a directory or an archive, all or nothing.</description>
      <phase>process-resources</phase>
      <requiresProject>false</requiresProject>
      <threadSafe>true</threadSafe>
      <implementation>io.github.xgraft.maven.ApplyMojo</implementation>
      <language>java</language>
      <instantiationStrategy>per-lookup</instantiationStrategy>
      <parameters>
        <parameter>
          <name>files</name>
          <type>java.util.List</type>
          <required>true</required>
          <description>The documents, or one directory or archive. They are rewritten in place unless there is an output.</description>
        </parameter>
        <parameter>
          <name>patches</name>
          <type>java.util.List</type>
          <required>true</required>
          <description>The patch files, or directories of versions, in the order in which they run.</description>
        </parameter>
        <parameter>
          <name>parameters</name>
          <type>java.util.Map</type>
          <required>false</required>
          <description>Values for the parameters that the patches declare.</description>
        </parameter>
        <parameter>
          <name>parametersAsWritten</name>
          <alias>parameters</alias>
          <type>org.codehaus.plexus.configuration.PlexusConfiguration</type>
          <required>false</required>
          <description>Not to be set: the same parameters, before Maven evaluates them.</description>
        </parameter>
        <parameter>
          <name>output</name>
          <type>java.io.File</type>
          <required>false</required>
          <description>Where the result of the one document, directory or archive goes.</description>
        </parameter>
        <parameter>
          <name>outputAsWritten</name>
          <alias>output</alias>
          <type>org.codehaus.plexus.configuration.PlexusConfiguration</type>
          <required>false</required>
          <description>Not to be set: the same output, before Maven evaluates it.</description>
        </parameter>
        <parameter>
          <name>fragment</name>
          <type>boolean</type>
          <required>false</required>
          <description>Let a document have several top-level elements, and prefixes that nothing declares.</description>
        </parameter>
        <parameter>
          <name>check</name>
          <type>boolean</type>
          <required>false</required>
          <description>Write nothing, and fail the build if a patch would change a document.</description>
        </parameter>
        <parameter>
          <name>skip</name>
          <type>boolean</type>
          <required>false</required>
          <description>Do nothing.</description>
        </parameter>
      </parameters>
      <configuration>
        <files implementation="java.util.List">${xgraft.files}</files>
        <patches implementation="java.util.List">${xgraft.patches}</patches>
        <output implementation="java.io.File">${xgraft.output}</output>
        <fragment implementation="boolean">${xgraft.fragment}</fragment>
        <check implementation="boolean">${xgraft.check}</check>
        <skip implementation="boolean">${xgraft.skip}</skip>
      </configuration>
    </mojo>
  </mojos>
</plugin>
