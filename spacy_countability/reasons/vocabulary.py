"""The small groups of words that a learner's grammar lists under a rule."""

from ..grammar.words import word_set

TRANSPORT = word_set(
    "bus car train plane airplane aeroplane taxi cab bike bicycle boat ship ferry tram coach "
    "subway underground metro tube motorbike motorcycle helicopter air sea rail road"
)
CHANNELS = word_set("email mail post phone telephone fax letter")
MEALS = word_set("breakfast brunch lunch dinner supper")
# Each with the words after which it names an activity rather than a place.
INSTITUTIONS = {
    **dict.fromkeys(
        word_set("school college university kindergarten church class"),
        word_set("at to in from after before during attend start finish leave enter"),
    ),
    **dict.fromkeys(word_set("hospital prison jail bed"), word_set("to in into")),
    "work": word_set("at to from after before"),
    "home": word_set("at from go come get leave stay return arrive back"),
}
SCHOOL_LEVELS = word_set("high primary secondary elementary middle junior senior")
LANGUAGES = word_set(
    "english french german spanish italian portuguese russian chinese japanese korean arabic "
    "greek turkish polish dutch swedish hindi thai latin"
)
SUBJECTS = word_set(
    "mathematics maths math physics chemistry biology geography economics history science "
    "medicine law music art literature philosophy psychology engineering"
)
STUDYING = word_set("study teach learn")
ILLNESSES = word_set(
    "diabetes cancer asthma malaria cholera pneumonia tuberculosis arthritis influenza hepatitis "
    "leukaemia leukemia dementia anorexia insomnia obesity"
)
SPORTS = word_set(
    "football soccer tennis basketball baseball volleyball golf rugby cricket hockey badminton "
    "chess handball judo karate yoga"
)
INSTRUMENTS = word_set(
    "piano guitar violin cello flute drum trumpet saxophone clarinet harp organ accordion viola"
)
PLAYING = word_set("play learn practise practice")
PERIODS = word_set("week weekend month year summer winter spring autumn term semester night")
DAY_PARTS = word_set("day morning afternoon evening")
CALENDAR = word_set(
    "monday tuesday wednesday thursday friday saturday sunday january february march april may "
    "june july august september october november december"
)
UNIQUE = word_set(
    "world sun moon earth sky universe internet environment equator atmosphere planet horizon"
)
# One in any country, town or day.
UNIQUE_HERE = word_set(
    "government police weather economy countryside public army president media press"
)
TIME_SPANS = word_set("future past")
DAYS_FROM_NOW = word_set("today tomorrow yesterday tonight")
NUMBERED = word_set("page room chapter line lesson unit platform gate floor grade level number")
# They keep their "s" before another noun.
PLURAL_MODIFIERS = word_set("sports sales clothes arts goods savings customs arms drinks")

ORDINALS = word_set(
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
    "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"
)
SINGLING_OUT = ORDINALS | word_set(
    "same only last next following main whole previous above original current opposite usual "
    "right wrong"
)
SHARES = word_set("most some many much all none any few several both each either neither one half")
KINDS = word_set("kind sort type")
AMOUNT_WORDS = word_set("much less little")
NUMBER_OF_WORDS = word_set("many few fewer several")
GROUPS = word_set("number couple variety range group series majority collection")
LOTS = word_set("lot lots alot plenty loads")
QUANTITIES = word_set("lot couple number bit variety lack deal")  # "a lot of"
ROUND_NUMBERS = word_set("ten dozen hundred thousand million billion trillion")
RATE_UNITS = PERIODS | word_set("second minute hour day")
ONE_WITH_S = word_set("species series means")
SCREENS = word_set("tv television")
# Nouns for people that name no job or role.
PEOPLE = word_set("man woman boy girl child kid baby person guy")
GROUP_ADJECTIVES = word_set("poor rich young old elderly aged sick disabled homeless unemployed")
PLACE_ADVERBS = word_set(
    "abroad overseas upstairs downstairs indoors outdoors downtown uptown backstage offstage "
    "onstage online ashore"
)
WATERS = word_set("river sea ocean canal")
VENUES = word_set(
    "festival show exhibition conference gallery museum theatre theater hotel centre center "
    "library council association"
)
IN_VERB_GROUP = ("VB", "MD", "TO", "RB")  # the starts of tags
LINKING_VERBS = word_set("be become")
