<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>Journal de la grande crue</title>
        <author>Vaudray, Célestine (1831-1904)</author>
      </titleStmt>
      <publicationStmt>
        <publisher>Atelier des textes imaginaires</publisher>
        <date when="2024-03-18"/>
        <availability><licence target="https://creativecommons.org/publicdomain/zero/1.0/">CC0 1.0</licence></availability>
      </publicationStmt>
      <sourceDesc>
        <msDesc>
          <msIdentifier>
            <settlement>Rouen</settlement>
            <repository>Bibliothèque des Trois-Ponts</repository>
            <idno>Ms 208</idno>
          </msIdentifier>
          <physDesc>
            <objectDesc>
              <supportDesc>
                <support><material>papier</material></support>
                <extent><dimensions unit="mm"><height>210</height><width>135</width></dimensions></extent>
                <condition>Mouillures aux dix premiers feuillets.</condition>
              </supportDesc>
            </objectDesc>
          </physDesc>
          <history><origin><origDate when="1876">1876</origDate><origPlace>Rouen</origPlace></origin></history>
        </msDesc>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <p>L'eau est entrée cette nuit dans la cour, sans bruit, comme une personne de la maison. Nous avons monté au
        premier étage les livres, la farine et le chat, dans cet ordre, ce que le chat ne nous pardonne pas.</p>
      <p>Le boulanger passe maintenant en barque et tend le pain au bout d'une perche. Il assure que la rivière
        baissera dimanche, parce que son grand-père l'a toujours vue baisser un dimanche.</p>
    </body>
  </text>
</TEI>
