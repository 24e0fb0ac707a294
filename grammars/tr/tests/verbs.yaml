# Turkish verbs. Model-labelled.
Tests:
  Progressive:
    gel+VERB+Pos+Prog+1Sg: geliyorum
    gel+VERB+Pos+Prog+2Sg: geliyorsun
    gel+VERB+Pos+Prog+3Sg: geliyor
    gel+VERB+Pos+Prog+1Pl: geliyoruz
    gel+VERB+Pos+Prog+2Pl: geliyorsunuz
    gel+VERB+Pos+Prog+3Pl: geliyorlar
    başla+VERB+Pos+Prog+3Sg: [başlıyor, ~başlayor]
    söyle+VERB+Pos+Prog+3Sg: [söylüyor, ~söyliyor]
    oyna+VERB+Pos+Prog+3Sg: oynuyor
    oku+VERB+Pos+Prog+3Sg: okuyor
    yürü+VERB+Pos+Prog+3Sg: yürüyor
    iste+VERB+Pos+Prog+3Sg: istiyor
    gel+VERB+Neg+Prog+3Sg: gelmiyor
    gör+VERB+Neg+Prog+3Sg: görmüyor
    oku+VERB+Neg+Prog+3Sg: okumuyor
    yap+VERB+Neg+Prog+3Sg: yapmıyor

  Past:
    yap+VERB+Pos+Past+1Sg: yaptım
    yap+VERB+Pos+Past+2Sg: yaptın
    yap+VERB+Pos+Past+3Sg: [yaptı, ~yapdı]
    yap+VERB+Pos+Past+1Pl: yaptık
    yap+VERB+Pos+Past+2Pl: yaptınız
    yap+VERB+Pos+Past+3Pl: yaptılar
    gör+VERB+Pos+Past+1Pl: gördük
    gör+VERB+Neg+Past+1Pl: görmedik

  Evidential:
    oku+VERB+Pos+Evid+1Sg: okumuşum
    oku+VERB+Pos+Evid+2Sg: okumuşsun
    oku+VERB+Pos+Evid+3Sg: okumuş
    oku+VERB+Pos+Evid+1Pl: okumuşuz
    oku+VERB+Pos+Evid+2Pl: okumuşsunuz
    oku+VERB+Pos+Evid+3Pl: okumuşlar

  Future:
    gel+VERB+Pos+Fut+1Sg: [geleceğim, ~gelecekim]
    gel+VERB+Pos+Fut+2Sg: geleceksin
    gel+VERB+Pos+Fut+3Sg: gelecek
    gel+VERB+Pos+Fut+1Pl: geleceğiz
    gel+VERB+Pos+Fut+2Pl: geleceksiniz
    gel+VERB+Pos+Fut+3Pl: gelecekler
    oku+VERB+Pos+Fut+1Sg: okuyacağım
    yap+VERB+Neg+Fut+3Sg: yapmayacak

  Aorist:
    yap+VERB+Pos+Aor+3Sg: [yapar, ~yapır]
    sev+VERB+Pos+Aor+3Sg: sever
    çalış+VERB+Pos+Aor+3Sg: çalışır
    otur+VERB+Pos+Aor+3Sg: oturur
    bekle+VERB+Pos+Aor+3Sg: bekler
    oku+VERB+Pos+Aor+3Sg: okur

  The thirteen irregular aorists:
    al+VERB+Pos+Aor+3Sg: [alır, ~alar]
    bil+VERB+Pos+Aor+3Sg: bilir
    bul+VERB+Pos+Aor+3Sg: bulur
    dur+VERB+Pos+Aor+3Sg: durur
    gel+VERB+Pos+Aor+3Sg: [gelir, ~geler]
    gör+VERB+Pos+Aor+3Sg: görür
    kal+VERB+Pos+Aor+3Sg: kalır
    ol+VERB+Pos+Aor+3Sg: olur
    öl+VERB+Pos+Aor+3Sg: ölür
    san+VERB+Pos+Aor+3Sg: sanır
    var+VERB+Pos+Aor+3Sg: varır
    ver+VERB+Pos+Aor+3Sg: verir
    vur+VERB+Pos+Aor+3Sg: vurur

  Negative aorist:
    gel+VERB+Neg+Aor+1Sg: [gelmem, ~gelmezim]
    gel+VERB+Neg+Aor+2Sg: gelmezsin
    gel+VERB+Neg+Aor+3Sg: gelmez
    gel+VERB+Neg+Aor+1Pl: gelmeyiz
    gel+VERB+Neg+Aor+2Pl: gelmezsiniz
    gel+VERB+Neg+Aor+3Pl: gelmezler

  Conditional:
    bul+VERB+Pos+Cond+1Sg: bulsam
    bul+VERB+Pos+Cond+2Sg: bulsan
    bul+VERB+Pos+Cond+3Sg: bulsa
    bul+VERB+Pos+Cond+1Pl: bulsak
    bul+VERB+Pos+Cond+2Pl: bulsanız
    bul+VERB+Pos+Cond+3Pl: bulsalar

  Necessitative:
    gör+VERB+Pos+Nec+1Sg: görmeliyim
    gör+VERB+Pos+Nec+2Sg: görmelisin
    gör+VERB+Pos+Nec+3Sg: görmeli
    gör+VERB+Pos+Nec+1Pl: görmeliyiz
    gör+VERB+Pos+Nec+2Pl: görmelisiniz
    gör+VERB+Pos+Nec+3Pl: görmeliler

  Optative and imperative:
    bak+VERB+Pos+Opt+1Sg: bakayım
    başla+VERB+Pos+Opt+1Pl: başlayalım
    gel+VERB+Neg+Imp+2Sg: gelme
    oku+VERB+Pos+Imp+2Sg: oku
    oku+VERB+Pos+Imp+3Sg: okusun
    oku+VERB+Pos+Imp+2Pl: okuyun
    oku+VERB+Pos+Imp+2Pl+Polite: okuyunuz
    oku+VERB+Pos+Imp+3Pl: okusunlar

  Forms without a person:
    oku+VERB+Pos+Inf: okumak
    oku+VERB+Neg+Inf: okumamak
    oku+VERB+Pos+Part: okuyan
    oku+VERB+Pos+Conv: [okuyarak, okuyup]

  gitmek and etmek:
    git+VERB+Pos+Prog+3Sg: [gidiyor, ~gitiyor]
    git+VERB+Pos+Aor+3Sg: gider
    git+VERB+Pos+Fut+3Sg: gidecek
    git+VERB+Pos+Past+3Sg: gitti
    git+VERB+Pos+Inf: gitmek
    et+VERB+Pos+Aor+1Sg: ederim
    kaybet+VERB+Pos+Aor+3Sg: kaybeder
    at+VERB+Pos+Prog+3Sg: atıyor

  demek and yemek:
    de+VERB+Pos+Prog+3Sg: diyor
    de+VERB+Pos+Aor+3Sg: der
    de+VERB+Pos+Fut+3Sg: [diyecek, ~deyecek]
    de+VERB+Pos+Past+3Sg: dedi
    de+VERB+Pos+Imp+2Pl: deyin
    de+VERB+Pos+Conv: [diyerek, deyip]
    ye+VERB+Pos+Prog+3Sg: yiyor
    ye+VERB+Pos+Aor+3Sg: yer
    ye+VERB+Pos+Fut+3Sg: yiyecek
    ye+VERB+Pos+Past+3Sg: yedi
    ye+VERB+Pos+Imp+2Pl: [yiyin, ~yeyin]
    ye+VERB+Pos+Conv: [yiyerek, yiyip]
    de+VERB+Neg+Fut+3Sg: demeyecek
    ye+VERB+Neg+Prog+3Sg: yemiyor
