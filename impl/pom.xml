<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.splaylist</groupId>
    <artifactId>splaylist-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>splaylist</artifactId>
  <name>splaylist</name>
  <description>A concurrent sorted map and set that learn which keys are hot.</description>
</project>
