# Turkish nouns and names. Model-labelled.
Tests:
  Cases after a consonant:
    ev+NOUN+Sg+Nom: ev
    ev+NOUN+Sg+Acc: evi
    ev+NOUN+Sg+Dat: eve
    ev+NOUN+Sg+Loc: evde
    ev+NOUN+Sg+Abl: evden
    ev+NOUN+Sg+Gen: evin
    ev+NOUN+Sg+Ins: evle
    okul+NOUN+Sg+Nom: okul
    okul+NOUN+Sg+Acc: [okulu, ~okulı]
    okul+NOUN+Sg+Dat: okula
    okul+NOUN+Sg+Loc: okulda
    okul+NOUN+Sg+Abl: okuldan
    okul+NOUN+Sg+Gen: okulun
    okul+NOUN+Sg+Ins: okulla

  Cases after a vowel:
    oda+NOUN+Sg+Nom: oda
    oda+NOUN+Sg+Acc: odayı
    oda+NOUN+Sg+Dat: odaya
    oda+NOUN+Sg+Loc: odada
    oda+NOUN+Sg+Abl: odadan
    oda+NOUN+Sg+Gen: odanın
    oda+NOUN+Sg+Ins: odayla
    köprü+NOUN+Sg+Nom: köprü
    köprü+NOUN+Sg+Acc: köprüyü
    köprü+NOUN+Sg+Dat: köprüye
    köprü+NOUN+Sg+Loc: köprüde
    köprü+NOUN+Sg+Abl: köprüden
    köprü+NOUN+Sg+Gen: köprünün
    köprü+NOUN+Sg+Ins: köprüyle

  Possessors:
    göz+NOUN+Sg+P1Sg+Nom: gözüm
    göz+NOUN+Sg+P2Sg+Nom: gözün
    göz+NOUN+Sg+P3Sg+Nom: gözü
    göz+NOUN+Sg+P1Pl+Nom: gözümüz
    göz+NOUN+Sg+P2Pl+Nom: gözünüz
    göz+NOUN+Sg+P3Pl+Nom: gözleri
    kapı+NOUN+Sg+P1Sg+Nom: kapım
    kapı+NOUN+Sg+P2Sg+Nom: kapın
    kapı+NOUN+Sg+P3Sg+Nom: kapısı
    kapı+NOUN+Sg+P1Pl+Nom: kapımız
    kapı+NOUN+Sg+P2Pl+Nom: kapınız
    kapı+NOUN+Sg+P3Pl+Nom: kapıları
    ev+NOUN+Pl+P1Pl+Abl: evlerimizden
    ev+NOUN+Pl+P3Pl+Nom: [evleri, ~evlerleri]
    göz+NOUN+Pl+Acc: [gözleri, ~gözlerü]

  n after a third-person possessor:
    oda+NOUN+Sg+P3Sg+Nom: odası
    oda+NOUN+Sg+P3Sg+Acc: odasını
    oda+NOUN+Sg+P3Sg+Dat: odasına
    oda+NOUN+Sg+P3Sg+Loc: [odasında, ~odasıda]
    oda+NOUN+Sg+P3Sg+Abl: odasından
    oda+NOUN+Sg+P3Sg+Gen: odasının
    oda+NOUN+Sg+P3Sg+Ins: odasıyla

  Softening:
    kitap+NOUN+Sg+Nom: kitap
    kitap+NOUN+Sg+Acc: [kitabı, ~kitapı]
    kitap+NOUN+Sg+Dat: kitaba
    kitap+NOUN+Sg+Loc: [kitapta, ~kitapda]
    kitap+NOUN+Sg+Abl: kitaptan
    kitap+NOUN+Sg+Gen: kitabın
    kitap+NOUN+Sg+Ins: kitapla
    ağaç+NOUN+Sg+Acc: ağacı
    kanat+NOUN+Sg+Acc: kanadı
    çocuk+NOUN+Sg+Acc: çocuğu
    renk+NOUN+Sg+Acc: [rengi, ~renği]
    psikolog+NOUN+Sg+Acc: psikoloğu
    at+NOUN+Sg+Acc: [atı, ~adı]
    saç+NOUN+Sg+Acc: saçı
    hukuk+NOUN+Sg+Acc: hukuku

  Dropped vowels and doubled consonants:
    burun+NOUN+Sg+Nom: burun
    burun+NOUN+Sg+Acc: [burnu, ~burunu]
    burun+NOUN+Sg+Dat: burna
    burun+NOUN+Sg+Loc: burunda
    burun+NOUN+Sg+Abl: burundan
    burun+NOUN+Sg+Gen: burnun
    burun+NOUN+Sg+Ins: burunla
    şehir+NOUN+Sg+Acc: şehri
    oğul+NOUN+Sg+Acc: oğlu
    kayıp+NOUN+Sg+Acc: kaybı
    vakit+NOUN+Sg+Acc: vakti
    zulüm+NOUN+Sg+Acc: zulmü
    hak+NOUN+Sg+Acc: hakkı
    his+NOUN+Sg+Acc: hissi
    hak+NOUN+Pl+Nom: haklar
    vakit+NOUN+Sg+Loc: vakitte

  Loans with front harmony:
    saat+NOUN+Sg+Nom: saat
    saat+NOUN+Sg+Acc: [saati, ~saatı]
    saat+NOUN+Sg+Dat: saate
    saat+NOUN+Sg+Loc: saatte
    saat+NOUN+Sg+Abl: saatten
    saat+NOUN+Sg+Gen: saatin
    saat+NOUN+Sg+Ins: saatle
    rol+NOUN+Sg+Acc: rolü
    kalp+NOUN+Sg+Acc: kalbi
    kabul+NOUN+Sg+Acc: kabulü
    saat+NOUN+Pl+Nom: [saatler, ~saatlar]

  su:
    su+NOUN+Sg+Nom: su
    su+NOUN+Sg+Acc: suyu
    su+NOUN+Sg+Dat: suya
    su+NOUN+Sg+Loc: suda
    su+NOUN+Sg+Abl: sudan
    su+NOUN+Sg+Gen: [suyun, ~sunun]
    su+NOUN+Sg+Ins: suyla
    su+NOUN+Sg+P1Sg+Nom: suyum
    su+NOUN+Sg+P2Sg+Nom: suyun
    su+NOUN+Sg+P3Sg+Nom: [suyu, ~susu]
    su+NOUN+Sg+P1Pl+Nom: suyumuz
    su+NOUN+Sg+P2Pl+Nom: suyunuz
    su+NOUN+Sg+P3Pl+Nom: suları

  Names:
    İstanbul+PROPN+Sg+Loc: [İstanbul'da, ~İstanbulda]
    Türkiye+PROPN+Sg+Gen: Türkiye'nin
    Ahmet+PROPN+Sg+Abl: Ahmet'ten
    Irak+PROPN+Sg+Dat: Irak'a
    Çin+PROPN+Sg+Acc: Çin'i
