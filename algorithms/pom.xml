<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fw4j</groupId>
    <artifactId>fw4j-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>fw4j-algorithms</artifactId>
  <description>Frank-Wolfe methods, objectives and step sizes.</description>

  <properties>
    <fw4j.mayUse>org.fw4j:fw4j-lmo-bridge</fw4j.mayUse>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-lmo-bridge</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-fraction</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-solver-ortools</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-solver-conformance</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.fw4j</groupId>
      <artifactId>fw4j-solver-glpk</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
