<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
    <modelVersion>4.0.0</modelVersion>
    <groupId>org.example</groupId>
    <artifactId>shop</artifactId>
    <version>1.4.0-SNAPSHOT</version>

    <dependencies>
        <dependency>
            <groupId>org.example</groupId>
            <artifactId>payments</artifactId>
            <version>2.0.3</version> <!-- keep in step with billing -->
        </dependency>
        <dependency>
            <groupId>org.example</groupId>
            <artifactId>debug-toolbar</artifactId>
            <version>0.9</version>
        </dependency>
    </dependencies>
</project>
