<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: importing this must not pin the versions of other libraries. -->
  <groupId>org.fw4j</groupId>
  <artifactId>fw4j-bom</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>
  <description>Matching versions of the fw4j libraries.</description>

  <licenses>
    <license>
      <name>MIT</name>
      <url>https://opensource.org/license/mit</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.fw4j</groupId>
        <artifactId>fw4j-modeling</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.fw4j</groupId>
        <artifactId>fw4j-solver-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.fw4j</groupId>
        <artifactId>fw4j-solver-conformance</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.fw4j</groupId>
        <artifactId>fw4j-solver-ojalgo</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.fw4j</groupId>
        <artifactId>fw4j-solver-ortools</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.fw4j</groupId>
        <artifactId>fw4j-solver-glpk</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.fw4j</groupId>
        <artifactId>fw4j-solver-ecos</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.fw4j</groupId>
        <artifactId>fw4j-lmo-bridge</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.fw4j</groupId>
        <artifactId>fw4j-algorithms</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.fw4j</groupId>
        <artifactId>fw4j-plots</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.fw4j</groupId>
        <artifactId>fw4j-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>
