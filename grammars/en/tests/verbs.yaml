# English verbs. Model-labelled.
Tests:
  Regular:
    walk+VERB+Inf: walk
    walk+VERB+Pres+Sg3: walks
    walk+VERB+PresPart: walking
    walk+VERB+Past+Any: walked
    walk+VERB+PastPart: walked
    watch+VERB+Inf: watch
    watch+VERB+Pres+Sg3: watches
    watch+VERB+PresPart: watching
    watch+VERB+Past+Any: watched
    watch+VERB+PastPart: watched
    echo+VERB+Inf: echo
    echo+VERB+Pres+Sg3: echoes
    echo+VERB+PresPart: echoing
    echo+VERB+Past+Any: echoed
    echo+VERB+PastPart: echoed

  Final y:
    try+VERB+Inf: try
    try+VERB+Pres+Sg3: tries
    try+VERB+PresPart: [trying, ~triing]
    try+VERB+Past+Any: [tried, ~tryed]
    try+VERB+PastPart: tried
    play+VERB+Inf: play
    play+VERB+Pres+Sg3: plays
    play+VERB+PresPart: playing
    play+VERB+Past+Any: [played, ~plaied]
    play+VERB+PastPart: played

  Final e:
    bake+VERB+Inf: bake
    bake+VERB+Pres+Sg3: bakes
    bake+VERB+PresPart: [baking, ~bakeing]
    bake+VERB+Past+Any: [baked, ~bakeed]
    bake+VERB+PastPart: baked
    agree+VERB+Inf: agree
    agree+VERB+Pres+Sg3: agrees
    agree+VERB+PresPart: [agreeing, ~agreing]
    agree+VERB+Past+Any: agreed
    agree+VERB+PastPart: agreed
    die+VERB+Inf: die
    die+VERB+Pres+Sg3: dies
    die+VERB+PresPart: [dying, ~dieing]
    die+VERB+Past+Any: died
    die+VERB+PastPart: died
    argue+VERB+PresPart: arguing
    dye+VERB+PresPart: dyeing
    hoe+VERB+PresPart: hoeing
    singe+VERB+PresPart: [singeing, ~singing]
    ski+VERB+PresPart: skiing

  Doubling:
    stop+VERB+Inf: stop
    stop+VERB+Pres+Sg3: [stops, ~stopps]
    stop+VERB+PresPart: stopping
    stop+VERB+Past+Any: [stopped, ~stoped]
    stop+VERB+PastPart: stopped
    prefer+VERB+Past+Any: preferred
    offer+VERB+Past+Any: [offered, ~offerred]
    panic+VERB+Past+Any: panicked
    travel+VERB+Past+Any: [traveled, travelled]
    fix+VERB+Past+Any: fixed
    quiz+VERB+Pres+Sg3: quizzes

  Irregular:
    go+VERB+Inf: go
    go+VERB+Pres+Sg3: goes
    go+VERB+PresPart: going
    go+VERB+Past+Any: [went, ~goed]
    go+VERB+PastPart: gone
    swim+VERB+Inf: swim
    swim+VERB+Pres+Sg3: swims
    swim+VERB+PresPart: swimming
    swim+VERB+Past+Any: swam
    swim+VERB+PastPart: swum
    put+VERB+Inf: put
    put+VERB+Pres+Sg3: puts
    put+VERB+PresPart: putting
    put+VERB+Past+Any: [put, ~putted]
    put+VERB+PastPart: put
    fly+VERB+Inf: fly
    fly+VERB+Pres+Sg3: flies
    fly+VERB+PresPart: flying
    fly+VERB+Past+Any: flew
    fly+VERB+PastPart: flown
    say+VERB+Inf: say
    say+VERB+Pres+Sg3: says
    say+VERB+PresPart: saying
    say+VERB+Past+Any: said
    say+VERB+PastPart: said
    dream+VERB+Inf: dream
    dream+VERB+Pres+Sg3: dreams
    dream+VERB+PresPart: dreaming
    dream+VERB+Past+Any: [dreamed, dreamt]
    dream+VERB+PastPart: [dreamed, dreamt]
    lie+VERB+Past+Any: lied
    lie+Hom2+VERB+Past+Any: lay
    lie+Hom2+VERB+PresPart: lying

  Auxiliaries:
    be+AUX+Pres+Sg1: am
    be+AUX+Pres+Sg2: are
    be+AUX+Pres+Sg3: is
    be+AUX+Past+Sg13: was
    be+AUX+Past+Pl123: were
    be+AUX+PresPart: [being, ~bing]
    be+AUX+PastPart: been
    be+AUX+Pres+Sg3+Neg: isn't
    be+AUX+Pres+Sg1+Neg: ~amn't
    have+AUX+Pres+Sg3: [has, ~haves]
    do+AUX+Past+Any+Neg: didn't
    can+AUX+Modal+Neg: [can't, cannot]
    will+AUX+Modal+Neg: [won't, ~willn't]
    must+AUX+Modal: must
