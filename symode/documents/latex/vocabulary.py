"""The words that we know, as patterns over text in lower case.

Each language must have its doubts listed as fully as its offers: an offer alone can make an error. A text in any
other language is judged by its layout and its algebra.
"""

import re

SOLUTION = re.compile(
    r"\b(?:solu[tczçţț]|solves\b|satisfies\b|answer|\w*l(?:ö|oe)sung|löst\b|erfüllt\b|antwort|ergebnis|r[ée]ponse|"
    r"respuesta|resposta|risposta|oplossing|antwoord|l[öø]sning|rozwiązani|odpowied|řešení|megoldás|ratkaisu|çözüm|"
    r"решени|ответ|общий интеграл|розв.яз|відповід|λύση|general integral|intégrale générale|integrale? general)|"
    r"通解|特解|[的之]解|解[为是為]|答案|一般解|解[はを]|일반해|해는"
)

IS = re.compile(
    r"(?:\b(?:is|are|be|becomes|reads|namely|(?:given|defined) by|written as|ist|sind|lautet|lauten|durch|est|sont|"
    r"s.écrit|donnée?s? par|es|son|será|dadas? por|é|são|è|sono|dat[ae] da|zijn|är|er|jest|postać|вид|будет|есть|"
    r"является)(?: (?:then|thus|therefore|hence|now|simply|also|dann|somit|daher|donc|alors|entonces|então|quindi|"
    r"dunque|the functions?|les fonctions|la fonction))*|[:：—为是為])[\s:：~]*$"
)
"""What leads from "the solution" to a formula."""

IS_A = re.compile(
    r"[\s~,]*(?:(?:is|are|ist|sind|eine|die|est|sont|es|son|é|são|è|sono|zijn|är|er|jest|есть|является|являются)\b|"
    r"[—为是為])"
)
"""What leads from a formula to "a solution"."""

WHETHER = re.compile(
    r"\b(?:whether|(?:check|determine|decide|see|test|verify) if|ob|se (?:a|as|la|le|o|y)|czy|ли|чи|"
    r"si(?! (?:ha|hanno|ott|tro|ric|ded|ved|può|scr|con|giu|arr|per|ris|sep|int)))\b|[¿吗]"
)
"""In Italian, the "si" of "si ottiene" asks nothing."""

DOUBT = re.compile(
    # negation
    r"\b(?:not|no\b(?! (?:intervalo|ponto|caso))|never|neither|nor|cannot|nicht|kein\w*|pas|aucune?|não|non|niet|geen|"
    r"inte|ikke|nie|nem|ei|değil|не|нет|ні|δεν)\b(?!-)|n['’]t\b|[不错錯误誤否]|ない|않|아니|"
    # mistakes
    r"\b(?:fail|wrong|incorrec?t|false|mistak|error|erreur|erron|erro\b|tempt|naive|slip\b|forg[eo]t|absurd|falsch|"
    r"fehler|verg[ei]ss|faux|fausse|oubli|fals[oa]|errad|olvid|esquec|sbagli|fout|błęd|ошиб|неверн|неправильн|помилк|"
    # what somebody else says
    r"student|claim|says?\b(?! that the)|thinks?\b|believe|behaupt|meint|glaubt|étudiant|élève|prétend|pense|"
    r"estudiante|alumn|aluno|afirma\b|студент|утвержда|"
    # guesses
    r"try|tries|tried|trial|guess|candidate|\w*ansatz|versuch|vermut|essai|essay|prob[ae]mos|prueb|ensay|tent[ae]|"
    r"proviam|probe[er]|попроб|"
    # another equation than the one written
    r"instead|would|were|replac|chang(?:ed|ing)|statt|anstelle|wäre|ersetz|au lieu|remplaç|serait|"
    r"en (?:lugar|vez)|em vez|ser[ií]a|invece|sarebbe|вместо|замени|бы\b)|[试試猜改换換]"
)

SEARCH = re.compile(
    r"\b(?:seek|look(?:ing)? for|suppos|assum|of the form|such(?:en|t)|der form|cherch|de la form|busc|propon|procur|"
    r"cerc[ah]|della forma|da forma|zoek|szuka|ищ[еу]|иска|в виде|шука)|[设設]|形如"
)

OTHER_CURVE = re.compile(
    # curves beside the solutions
    r"\b(?:iso[ck]lin|isóclin|nullcl|as[iy]mptot|as[ií]ntot|assínt|tangent(?:e?s?\b(?! function)| line)|orth?ogonal|"
    r"envelope|inflect|bound|изоклин|асимптот|касательн|ортогональн|огибающ|"
    # parts of a solution, and its limits
    r"approach|tends?\b|converg|steady|transient|station[aä]|régime|long[- ]term|стрем|"
    # approximations
    r"app?rox|appross|näher|naeher|picard|taylor|maclaurin|it[eé]ra[tc]|series|s[eé]rie|reihe|lin[eé]ari[sz]|leading|"
    r"euler.s method|runge|numeri[cs]|numéri|fit(?:s|ted|ting)?\b|least.squares|perturb|störung|neglect|neglig|néglig|"
    r"vernachläss|despre[cz]|trascur|(?:outer|inner|composite) solution|to (?:first|second|lowest|zeroth) order|"
    r"small|weak|klein|schwach|petit|faible|pequeñ|pequen|piccol|приближ|ряд|числен|пренебре|мал(?:ы|о[гм]))|"
    r"渐近|近似|等倾|切线|正交|级数|趋|忽略"
)

CHOICE = re.compile(
    r"\b(?:which (?:of|one|function|is|are)|choose|select|match|welche|wähle|ordnen|laquelle|lequel|lesquel|parmi|"
    r"associe[rz]?|cuál|relacione|qual|quais|quale|quali|welke|któr|как(?:ая|ое|ие|ой)|выбер|сопоставьте)\b|哪|选"
)

PLANTED_MISTAKE = re.compile(
    r"\b(?:(?:find|spot|identify|explain|locate|where is|common|typical|finden sie|trouve[rz]|cherche[rz]|encuentr[ae]|"
    r"encontre|trova(?:re)?|найдите|найти)(?: \w+){0,2} (?:l['’])?(?:mistake|erro|flaw|fehler|erreur|ошибк)|"
    r"what (?:is|went|goes) wrong|who is right|fallac|true (?:or|/) ?false|(?:wahr|richtig) oder falsch|vrai ou faux|"
    r"verdadei?ro ou? falso|vero o falso|верно ли)|判断题|找出错误"
)
"""The text around it is wrong on purpose, or may be."""

CASE = re.compile(
    r"\W*(?:(?:but|and|while|whereas|now|however|aber|mais|pero|mas|ma|но|а)\W+)?"
    r"(?:for|if|when|with|without|in|during|at|near|after|before|under|für|wenn|falls|bei|beim|mit|ohne|im|nach|pour|"
    r"si|quand|lors\w*|avec|sans|dans|en|après|para|cuando|con|sin|durante|se|quando|com|sem|em|per|senza|nel\w*|"
    r"для|если|при|без|в|после)\s"
)
"""A sentence that opens so may have passed on to a special case, or to a variant of the problem."""

CONDITION = re.compile(r"\b(?:initial|condi[tcçz]|anfangs|начальн)")

SYMMETRY = re.compile(r"\b(?:s[yi]mm?[eé]tr|infinit[eé]s|generator|симметр)|对称")

ANSWER_NAME = re.compile(
    r"sol(?!v|id)|answ|^ans$|expla|proof|l(?:ö|oe|o|\\\"o)s(?:ung|g)|^lsg|^loes|antw|ergebnis|beweis|corr[ei]|"
    r"r[ée]pons|preuve|resp[ou]|risp|svolg|resolu|oploss|uitwerk|l[öø]sning|rozwi|odpow|řešen|решени|ответ|розв|"
    r"^解|答|풀이"
)
"""Part of the name of an environment or a heading."""

EXERCISE = re.compile(r"ex[eé]r|ejer|eserc|aufg|probl|задач|упражн")
