<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.splaylist</groupId>
    <artifactId>splaylist-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>splaylist-proofs</artifactId>
  <name>splaylist proofs</name>
  <description>Coq models and their theorems, and the tests that run those models against the Java ones.</description>

  <dependencies>
    <dependency>
      <groupId>org.splaylist</groupId>
      <artifactId>splaylist-specs</artifactId>
    </dependency>
  </dependencies>
</project>
