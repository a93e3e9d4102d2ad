<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.lockstepgraph</groupId>
    <artifactId>lockstep</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>lockstep-tests</artifactId>
  <name>Lockstep tests</name>
  <description>TinkerPop's suites, and differential, crash and end-to-end tests.</description>

  <dependencies>
    <dependency>
      <groupId>org.lockstepgraph</groupId>
      <artifactId>lockstep-provider</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.lockstepgraph</groupId>
      <artifactId>lockstep-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
