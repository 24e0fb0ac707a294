# Model-labelled paradigms of nouns and names. A list gives every form of a cell, the usual one first.
Tests:
  Plural in -e with umlaut:
    Baum+NOUN+Masc+Nom+Sg: Baum
    Baum+NOUN+Masc+Gen+Sg: [Baumes, Baums]
    Baum+NOUN+Masc+Dat+Sg: Baum
    Baum+NOUN+Masc+Acc+Sg: Baum
    Baum+NOUN+Masc+Nom+Pl: Bäume
    Baum+NOUN+Masc+Gen+Pl: Bäume
    Baum+NOUN+Masc+Dat+Pl: Bäumen
    Baum+NOUN+Masc+Acc+Pl: Bäume

  The genitive in -s comes first:
    König+NOUN+Masc+Nom+Sg: König
    König+NOUN+Masc+Gen+Sg: [Königs, Königes]
    König+NOUN+Masc+Dat+Sg: König
    König+NOUN+Masc+Acc+Sg: König
    König+NOUN+Masc+Nom+Pl: Könige
    König+NOUN+Masc+Gen+Pl: Könige
    König+NOUN+Masc+Dat+Pl: Königen
    König+NOUN+Masc+Acc+Pl: Könige

  After a sibilant only -es:
    Glas+NOUN+Neut+Nom+Sg: Glas
    Glas+NOUN+Neut+Gen+Sg: Glases
    Glas+NOUN+Neut+Dat+Sg: Glas
    Glas+NOUN+Neut+Acc+Sg: Glas
    Glas+NOUN+Neut+Nom+Pl: Gläser
    Glas+NOUN+Neut+Gen+Pl: Gläser
    Glas+NOUN+Neut+Dat+Pl: Gläsern
    Glas+NOUN+Neut+Acc+Pl: Gläser

  Umlaut skips an unstressed syllable:
    Vogel+NOUN+Masc+Nom+Sg: Vogel
    Vogel+NOUN+Masc+Gen+Sg: Vogels
    Vogel+NOUN+Masc+Dat+Sg: Vogel
    Vogel+NOUN+Masc+Acc+Sg: Vogel
    Vogel+NOUN+Masc+Nom+Pl: Vögel
    Vogel+NOUN+Masc+Gen+Pl: Vögel
    Vogel+NOUN+Masc+Dat+Pl: Vögeln
    Vogel+NOUN+Masc+Acc+Pl: Vögel

  No second n in the dative:
    Ofen+NOUN+Masc+Nom+Sg: Ofen
    Ofen+NOUN+Masc+Gen+Sg: Ofens
    Ofen+NOUN+Masc+Dat+Sg: Ofen
    Ofen+NOUN+Masc+Acc+Sg: Ofen
    Ofen+NOUN+Masc+Nom+Pl: Öfen
    Ofen+NOUN+Masc+Gen+Pl: Öfen
    Ofen+NOUN+Masc+Dat+Pl: Öfen
    Ofen+NOUN+Masc+Acc+Pl: Öfen

  Feminine in -el:
    Gabel+NOUN+Fem+Nom+Sg: Gabel
    Gabel+NOUN+Fem+Gen+Sg: Gabel
    Gabel+NOUN+Fem+Dat+Sg: Gabel
    Gabel+NOUN+Fem+Acc+Sg: Gabel
    Gabel+NOUN+Fem+Nom+Pl: Gabeln
    Gabel+NOUN+Fem+Gen+Pl: Gabeln
    Gabel+NOUN+Fem+Dat+Pl: Gabeln
    Gabel+NOUN+Fem+Acc+Pl: Gabeln

  Feminine in -in:
    Ärztin+NOUN+Fem+Nom+Sg: Ärztin
    Ärztin+NOUN+Fem+Gen+Sg: Ärztin
    Ärztin+NOUN+Fem+Dat+Sg: Ärztin
    Ärztin+NOUN+Fem+Acc+Sg: Ärztin
    Ärztin+NOUN+Fem+Nom+Pl: Ärztinnen
    Ärztin+NOUN+Fem+Gen+Pl: Ärztinnen
    Ärztin+NOUN+Fem+Dat+Pl: Ärztinnen
    Ärztin+NOUN+Fem+Acc+Pl: Ärztinnen

  Weak:
    Bote+NOUN+Masc+Nom+Sg: Bote
    Bote+NOUN+Masc+Gen+Sg: Boten
    Bote+NOUN+Masc+Dat+Sg: Boten
    Bote+NOUN+Masc+Acc+Sg: Boten
    Bote+NOUN+Masc+Nom+Pl: Boten
    Bote+NOUN+Masc+Gen+Pl: Boten
    Bote+NOUN+Masc+Dat+Pl: Boten
    Bote+NOUN+Masc+Acc+Pl: Boten

  Mixed:
    Auge+NOUN+Neut+Nom+Sg: Auge
    Auge+NOUN+Neut+Gen+Sg: Auges
    Auge+NOUN+Neut+Dat+Sg: Auge
    Auge+NOUN+Neut+Acc+Sg: Auge
    Auge+NOUN+Neut+Nom+Pl: Augen
    Auge+NOUN+Neut+Gen+Pl: Augen
    Auge+NOUN+Neut+Dat+Pl: Augen
    Auge+NOUN+Neut+Acc+Pl: Augen

  Genitive in -ns:
    Name+NOUN+Masc+Nom+Sg: Name
    Name+NOUN+Masc+Gen+Sg: Namens
    Name+NOUN+Masc+Dat+Sg: Namen
    Name+NOUN+Masc+Acc+Sg: Namen
    Name+NOUN+Masc+Nom+Pl: Namen
    Name+NOUN+Masc+Gen+Pl: Namen
    Name+NOUN+Masc+Dat+Pl: Namen
    Name+NOUN+Masc+Acc+Pl: Namen

  Doubled s:
    Geheimnis+NOUN+Neut+Nom+Sg: Geheimnis
    Geheimnis+NOUN+Neut+Gen+Sg: Geheimnisses
    Geheimnis+NOUN+Neut+Dat+Sg: Geheimnis
    Geheimnis+NOUN+Neut+Acc+Sg: Geheimnis
    Geheimnis+NOUN+Neut+Nom+Pl: Geheimnisse
    Geheimnis+NOUN+Neut+Gen+Pl: Geheimnisse
    Geheimnis+NOUN+Neut+Dat+Pl: Geheimnissen
    Geheimnis+NOUN+Neut+Acc+Pl: Geheimnisse

  Plural in -s:
    Auto+NOUN+Neut+Nom+Sg: Auto
    Auto+NOUN+Neut+Gen+Sg: Autos
    Auto+NOUN+Neut+Dat+Sg: Auto
    Auto+NOUN+Neut+Acc+Sg: Auto
    Auto+NOUN+Neut+Nom+Pl: Autos
    Auto+NOUN+Neut+Gen+Pl: Autos
    Auto+NOUN+Neut+Dat+Pl: Autos
    Auto+NOUN+Neut+Acc+Pl: Autos

  Foreign plural:
    Zentrum+NOUN+Neut+Nom+Sg: Zentrum
    Zentrum+NOUN+Neut+Gen+Sg: Zentrums
    Zentrum+NOUN+Neut+Dat+Sg: Zentrum
    Zentrum+NOUN+Neut+Acc+Sg: Zentrum
    Zentrum+NOUN+Neut+Nom+Pl: Zentren
    Zentrum+NOUN+Neut+Gen+Pl: Zentren
    Zentrum+NOUN+Neut+Dat+Pl: Zentren
    Zentrum+NOUN+Neut+Acc+Pl: Zentren

  Two plurals:
    Pizza+NOUN+Fem+Nom+Sg: Pizza
    Pizza+NOUN+Fem+Nom+Pl: [Pizzen, Pizzas]
    Pizza+NOUN+Fem+Dat+Pl: [Pizzen, Pizzas]

  Plural only:
    Leute+NOUN+AnyGender+Nom+Pl: Leute
    Leute+NOUN+AnyGender+Gen+Pl: Leute
    Leute+NOUN+AnyGender+Dat+Pl: Leuten
    Leute+NOUN+AnyGender+Acc+Pl: Leute

  Place:
    Hamburg+PROPN+Neut+Nom+Sg: Hamburg
    Hamburg+PROPN+Neut+Gen+Sg: [Hamburgs, Hamburg]
    Hamburg+PROPN+Neut+Dat+Sg: Hamburg
    Hamburg+PROPN+Neut+Acc+Sg: Hamburg

  Name in a sibilant:
    Klaus+PROPN+Nom+Sg: Klaus
    Klaus+PROPN+Gen+Sg: [Klaus', Klaus]
    Klaus+PROPN+Dat+Sg: Klaus
    Klaus+PROPN+Acc+Sg: Klaus

  Rare dative:
    Kind+NOUN+Neut+Dat+Sg+Rare: Kinde

  Adjectival:
    Angestellter+NOUN+Masc+Nom+Sg+Strong: Angestellter
    Angestellter+NOUN+Masc+Nom+Sg+Weak: Angestellte
    Angestellter+NOUN+Masc+Dat+Sg+Strong: Angestelltem
    Angestellter+NOUN+Masc+Gen+Pl+Strong: Angestellter
    Angestellter+NOUN+Woman+Nom+Sg+Mixed: Angestellte
    Angestellter+NOUN+Woman+Dat+Sg+Strong: Angestellter
