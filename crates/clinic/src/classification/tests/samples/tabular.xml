<?xml version="1.0" encoding="utf-8"?>
<ICD10CM.tabular>
  <chapter>
    <name>1</name>
    <desc>Invented ailments (X10-X19)</desc>
    <section id="X10-X19">
      <includes><note>ailments of cats</note></includes>
      <diag>
        <name>X10</name>
        <desc>Sore paw</desc>
        <includes><note>aching paw</note></includes>
        <excludes1><note>sore tail (X19)</note></excludes1>
        <diag>
          <name>X10.1</name><desc>Sore paw &amp; claw</desc>
          <inclusionTerm><note>M&#252;ller's paw</note></inclusionTerm>
        </diag>
      </diag>
      <diag><name>X11</name><desc>Wet nose</desc></diag>
    </section>
  </chapter>
</ICD10CM.tabular>
