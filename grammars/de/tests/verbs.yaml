# Model-labelled paradigms of verbs. A list gives every form of a cell, the usual one first.
Tests:
  Weak:
    lachen+VERB+Haben+Fin+Ind+Pres+1+Sg: lache
    lachen+VERB+Haben+Fin+Ind+Pres+2+Sg: lachst
    lachen+VERB+Haben+Fin+Ind+Pres+3+Sg: lacht
    lachen+VERB+Haben+Fin+Ind+Pres+2+Pl: lacht
    lachen+VERB+Haben+Fin+Ind+Past+3+Sg: lachte
    lachen+VERB+Haben+Fin+Ind+Past+2+Sg: lachtest
    lachen+VERB+Haben+Fin+Subj+Pres+3+Sg: lache
    lachen+VERB+Haben+Fin+Subj+Past+3+Sg: lachte
    lachen+VERB+Haben+Fin+Imp+2+Sg: [lach, lache]
    lachen+VERB+Haben+Part+Pres: lachend
    lachen+VERB+Haben+Part+Past: gelacht

  An e after a dental:
    reden+VERB+Haben+Fin+Ind+Pres+1+Sg: rede
    reden+VERB+Haben+Fin+Ind+Pres+2+Sg: redest
    reden+VERB+Haben+Fin+Ind+Pres+3+Sg: redet
    reden+VERB+Haben+Fin+Ind+Pres+2+Pl: redet
    reden+VERB+Haben+Fin+Ind+Past+3+Sg: redete
    reden+VERB+Haben+Fin+Ind+Past+2+Sg: redetest
    reden+VERB+Haben+Fin+Subj+Pres+3+Sg: rede
    reden+VERB+Haben+Fin+Subj+Past+3+Sg: redete
    reden+VERB+Haben+Fin+Imp+2+Sg: rede
    reden+VERB+Haben+Part+Pres: redend
    reden+VERB+Haben+Part+Past: geredet

  An e after a nasal cluster:
    öffnen+VERB+Haben+Fin+Ind+Pres+1+Sg: öffne
    öffnen+VERB+Haben+Fin+Ind+Pres+2+Sg: öffnest
    öffnen+VERB+Haben+Fin+Ind+Pres+3+Sg: öffnet
    öffnen+VERB+Haben+Fin+Ind+Pres+2+Pl: öffnet
    öffnen+VERB+Haben+Fin+Ind+Past+3+Sg: öffnete
    öffnen+VERB+Haben+Fin+Ind+Past+2+Sg: öffnetest
    öffnen+VERB+Haben+Fin+Subj+Pres+3+Sg: öffne
    öffnen+VERB+Haben+Fin+Subj+Past+3+Sg: öffnete
    öffnen+VERB+Haben+Fin+Imp+2+Sg: öffne
    öffnen+VERB+Haben+Part+Pres: öffnend
    öffnen+VERB+Haben+Part+Past: geöffnet

  Merging s:
    heizen+VERB+Haben+Fin+Ind+Pres+1+Sg: heize
    heizen+VERB+Haben+Fin+Ind+Pres+2+Sg: heizt
    heizen+VERB+Haben+Fin+Ind+Pres+3+Sg: heizt
    heizen+VERB+Haben+Fin+Ind+Pres+2+Pl: heizt
    heizen+VERB+Haben+Fin+Ind+Past+3+Sg: heizte
    heizen+VERB+Haben+Fin+Ind+Past+2+Sg: heiztest
    heizen+VERB+Haben+Fin+Subj+Pres+3+Sg: heize
    heizen+VERB+Haben+Fin+Subj+Past+3+Sg: heizte
    heizen+VERB+Haben+Fin+Imp+2+Sg: [heiz, heize]
    heizen+VERB+Haben+Part+Pres: heizend
    heizen+VERB+Haben+Part+Past: geheizt

  In -eln:
    angeln+VERB+Haben+Fin+Ind+Pres+1+Sg: [angle, angele]
    angeln+VERB+Haben+Fin+Ind+Pres+2+Sg: angelst
    angeln+VERB+Haben+Fin+Ind+Pres+3+Sg: angelt
    angeln+VERB+Haben+Fin+Ind+Pres+2+Pl: angelt
    angeln+VERB+Haben+Fin+Ind+Past+3+Sg: angelte
    angeln+VERB+Haben+Fin+Ind+Past+2+Sg: angeltest
    angeln+VERB+Haben+Fin+Subj+Pres+3+Sg: [angele, angle]
    angeln+VERB+Haben+Fin+Subj+Past+3+Sg: angelte
    angeln+VERB+Haben+Fin+Imp+2+Sg: [angle, angele, angel]
    angeln+VERB+Haben+Part+Pres: angelnd
    angeln+VERB+Haben+Part+Past: geangelt

  In -ern:
    ändern+VERB+Haben+Fin+Ind+Pres+1+Sg: [ändere, ändre]
    ändern+VERB+Haben+Fin+Ind+Pres+2+Sg: änderst
    ändern+VERB+Haben+Fin+Ind+Pres+3+Sg: ändert
    ändern+VERB+Haben+Fin+Ind+Pres+2+Pl: ändert
    ändern+VERB+Haben+Fin+Ind+Past+3+Sg: änderte
    ändern+VERB+Haben+Fin+Ind+Past+2+Sg: ändertest
    ändern+VERB+Haben+Fin+Subj+Pres+3+Sg: [ändere, ändre]
    ändern+VERB+Haben+Fin+Subj+Past+3+Sg: änderte
    ändern+VERB+Haben+Fin+Imp+2+Sg: [ändere, ändre, änder]
    ändern+VERB+Haben+Part+Pres: ändernd
    ändern+VERB+Haben+Part+Past: geändert

  In -ieren:
    probieren+VERB+Haben+Fin+Ind+Pres+1+Sg: probiere
    probieren+VERB+Haben+Part+Past: probiert

  Strong with i:
    nehmen+VERB+Haben+Fin+Ind+Pres+1+Sg: nehme
    nehmen+VERB+Haben+Fin+Ind+Pres+2+Sg: nimmst
    nehmen+VERB+Haben+Fin+Ind+Pres+3+Sg: nimmt
    nehmen+VERB+Haben+Fin+Ind+Pres+2+Pl: nehmt
    nehmen+VERB+Haben+Fin+Ind+Past+3+Sg: nahm
    nehmen+VERB+Haben+Fin+Ind+Past+2+Sg: nahmst
    nehmen+VERB+Haben+Fin+Subj+Pres+3+Sg: nehme
    nehmen+VERB+Haben+Fin+Subj+Past+3+Sg: nähme
    nehmen+VERB+Haben+Fin+Imp+2+Sg: nimm
    nehmen+VERB+Haben+Part+Pres: nehmend
    nehmen+VERB+Haben+Part+Past: genommen

  Strong with umlaut:
    halten+VERB+Haben+Fin+Ind+Pres+1+Sg: halte
    halten+VERB+Haben+Fin+Ind+Pres+2+Sg: hältst
    halten+VERB+Haben+Fin+Ind+Pres+3+Sg: hält
    halten+VERB+Haben+Fin+Ind+Pres+2+Pl: haltet
    halten+VERB+Haben+Fin+Ind+Past+3+Sg: hielt
    halten+VERB+Haben+Fin+Ind+Past+2+Sg: [hieltest, hieltst]
    halten+VERB+Haben+Fin+Subj+Pres+3+Sg: halte
    halten+VERB+Haben+Fin+Subj+Past+3+Sg: hielte
    halten+VERB+Haben+Fin+Imp+2+Sg: [halte, halt]
    halten+VERB+Haben+Part+Pres: haltend
    halten+VERB+Haben+Part+Past: gehalten

  Strong in a sibilant:
    lesen+VERB+Haben+Fin+Ind+Pres+1+Sg: lese
    lesen+VERB+Haben+Fin+Ind+Pres+2+Sg: liest
    lesen+VERB+Haben+Fin+Ind+Pres+3+Sg: liest
    lesen+VERB+Haben+Fin+Ind+Pres+2+Pl: lest
    lesen+VERB+Haben+Fin+Ind+Past+3+Sg: las
    lesen+VERB+Haben+Fin+Ind+Past+2+Sg: [lasest, last]
    lesen+VERB+Haben+Fin+Subj+Pres+3+Sg: lese
    lesen+VERB+Haben+Fin+Subj+Past+3+Sg: läse
    lesen+VERB+Haben+Fin+Imp+2+Sg: lies
    lesen+VERB+Haben+Part+Pres: lesend
    lesen+VERB+Haben+Part+Past: gelesen

  Strong and inseparable:
    verderben+VERB+HabenSein+Fin+Ind+Pres+1+Sg: verderbe
    verderben+VERB+HabenSein+Fin+Ind+Pres+2+Sg: verdirbst
    verderben+VERB+HabenSein+Fin+Ind+Pres+3+Sg: verdirbt
    verderben+VERB+HabenSein+Fin+Ind+Pres+2+Pl: verderbt
    verderben+VERB+HabenSein+Fin+Ind+Past+3+Sg: verdarb
    verderben+VERB+HabenSein+Fin+Ind+Past+2+Sg: verdarbst
    verderben+VERB+HabenSein+Fin+Subj+Pres+3+Sg: verderbe
    verderben+VERB+HabenSein+Fin+Subj+Past+3+Sg: verdürbe
    verderben+VERB+HabenSein+Fin+Imp+2+Sg: verdirb
    verderben+VERB+HabenSein+Part+Pres: verderbend
    verderben+VERB+HabenSein+Part+Past: verdorben

  Mixed:
    bringen+VERB+Haben+Fin+Ind+Pres+1+Sg: bringe
    bringen+VERB+Haben+Fin+Ind+Pres+2+Sg: bringst
    bringen+VERB+Haben+Fin+Ind+Pres+3+Sg: bringt
    bringen+VERB+Haben+Fin+Ind+Pres+2+Pl: bringt
    bringen+VERB+Haben+Fin+Ind+Past+3+Sg: brachte
    bringen+VERB+Haben+Fin+Ind+Past+2+Sg: brachtest
    bringen+VERB+Haben+Fin+Subj+Pres+3+Sg: bringe
    bringen+VERB+Haben+Fin+Subj+Past+3+Sg: brächte
    bringen+VERB+Haben+Fin+Imp+2+Sg: [bring, bringe]
    bringen+VERB+Haben+Part+Pres: bringend
    bringen+VERB+Haben+Part+Past: gebracht

  Modal:
    dürfen+AUX+Haben+Fin+Ind+Pres+1+Sg: darf
    dürfen+AUX+Haben+Fin+Ind+Pres+2+Sg: darfst
    dürfen+AUX+Haben+Fin+Ind+Pres+3+Sg: darf
    dürfen+AUX+Haben+Fin+Ind+Pres+2+Pl: dürft
    dürfen+AUX+Haben+Fin+Ind+Past+3+Sg: durfte
    dürfen+AUX+Haben+Fin+Ind+Past+2+Sg: durftest
    dürfen+AUX+Haben+Fin+Subj+Pres+3+Sg: dürfe
    dürfen+AUX+Haben+Fin+Subj+Past+3+Sg: dürfte
    dürfen+AUX+Haben+Part+Pres: dürfend
    dürfen+AUX+Haben+Part+Past: gedurft

  sein:
    sein+AUX+Sein+Fin+Ind+Pres+1+Sg: bin
    sein+AUX+Sein+Fin+Ind+Pres+2+Sg: bist
    sein+AUX+Sein+Fin+Ind+Pres+3+Sg: ist
    sein+AUX+Sein+Fin+Ind+Pres+2+Pl: seid
    sein+AUX+Sein+Fin+Ind+Past+3+Sg: war
    sein+AUX+Sein+Fin+Ind+Past+2+Sg: warst
    sein+AUX+Sein+Fin+Subj+Pres+3+Sg: sei
    sein+AUX+Sein+Fin+Subj+Past+3+Sg: wäre
    sein+AUX+Sein+Fin+Imp+2+Sg: sei
    sein+AUX+Sein+Part+Pres: seiend
    sein+AUX+Sein+Part+Past: gewesen

  tun:
    tun+VERB+Haben+Fin+Ind+Pres+1+Sg: [tue, tu]
    tun+VERB+Haben+Fin+Ind+Pres+2+Sg: tust
    tun+VERB+Haben+Fin+Ind+Pres+3+Sg: tut
    tun+VERB+Haben+Fin+Ind+Pres+2+Pl: tut
    tun+VERB+Haben+Fin+Ind+Past+3+Sg: tat
    tun+VERB+Haben+Fin+Ind+Past+2+Sg: [tatest, tatst]
    tun+VERB+Haben+Fin+Subj+Pres+3+Sg: tue
    tun+VERB+Haben+Fin+Subj+Past+3+Sg: täte
    tun+VERB+Haben+Fin+Imp+2+Sg: [tu, tue]
    tun+VERB+Haben+Part+Pres: tuend
    tun+VERB+Haben+Part+Past: getan

  Separable:
    ein+Sepschlafen+VERB+Sein+Fin+Ind+Pres+3+Sg+Main: schläft ein
    ein+Sepschlafen+VERB+Sein+Fin+Ind+Pres+3+Sg+Sub: einschläft
    ein+Sepschlafen+VERB+Sein+Fin+Imp+2+Pl+Main: schlaft ein
    ein+Sepschlafen+VERB+Sein+Inf: einschlafen
    ein+Sepschlafen+VERB+Sein+Inf+Zu: einzuschlafen
    ein+Sepschlafen+VERB+Sein+Part+Past: eingeschlafen

  Separable, without ge-:
    an+Seperkennen+VERB+Haben+Fin+Ind+Past+3+Sg+Main: erkannte an
    an+Seperkennen+VERB+Haben+Inf+Zu: anzuerkennen
    an+Seperkennen+VERB+Haben+Part+Past: anerkannt

  Separable and inseparable:
    um+Sepstellen+VERB+Haben+Part+Past: umgestellt
    umstellen+VERB+Haben+Part+Past: umstellt
