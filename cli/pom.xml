<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.lockstepgraph</groupId>
    <artifactId>lockstep</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>lockstep-cli</artifactId>
  <name>Lockstep command line</name>
  <description>The lockstep command.</description>

  <dependencies>
    <dependency>
      <groupId>org.lockstepgraph</groupId>
      <artifactId>lockstep-provider</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>
</project>
