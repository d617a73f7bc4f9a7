<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
    <modelVersion>4.0.0</modelVersion>
    <groupId>org.example</groupId>
    <artifactId>shop</artifactId>
    <version>1.4.0</version>

    <dependencies>
        <dependency>
            <groupId>org.example</groupId>
            <artifactId>payments</artifactId>
            <version>2.1.0</version> <!-- keep in step with billing -->
        </dependency>
        <dependency>
            <groupId>org.example</groupId>
            <artifactId>metrics</artifactId>
            <version>3.2</version>
        </dependency>
    </dependencies>
</project>
