<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title type="main">El aljibe</title>
        <title type="sub">cuento</title>
        <author>Orduña, Anselmo (1848-1917)</author>
      </titleStmt>
      <publicationStmt>
        <publisher>Atelier des textes imaginaires</publisher>
        <date when="2024-05-02"/>
        <availability><licence target="https://creativecommons.org/publicdomain/zero/1.0/">CC0 1.0</licence></availability>
      </publicationStmt>
      <sourceDesc>
        <bibl type="printSource">
          <editor>Pilar Escalona</editor>
          <pubPlace>Barcelona</pubPlace>
          <publisher>Editorial Almenara</publisher>
          <date when="1926">1926</date>
        </bibl>
        <bibl type="firstEdition">Sevilla, Imprenta de Galindo, 1884.</bibl>
      </sourceDesc>
    </fileDesc>
    <profileDesc>
      <creation><date when="1882">hacia 1882</date></creation>
      <langUsage><language ident="es">español</language></langUsage>
    </profileDesc>
  </teiHeader>
  <text>
    <body>
      <p>El año de la sequía, sólo el aljibe de doña Remedios conservaba agua en todo el pueblo, y ella guardaba la llave
        debajo de la almohada. Cada mañana el alcalde Bartolomé llamaba a su puerta con un discurso nuevo.</p>
      <p>Una noche oyó doña Remedios que alguien sacaba agua, y bajó con el candil. Era Bartolomé, en camisa, que regaba
        los geranios de la vieja antes de llenar su propio cántaro.</p>
      <p>Al día siguiente la llave apareció colgada en la plaza, y ni Remedios ni Bartolomé dijeron nunca quién la había
        puesto allí.</p>
    </body>
  </text>
</TEI>
