#include "core/exchange/tables/vocabulary.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "core/base/wording.h"
#include "core/exchange/tables/headers.h"

namespace shopwright {
namespace {

// NOLINTBEGIN(bugprone-suspicious-missing-comma): a group runs over several lines
constexpr std::string_view headerGroups[] = {
    // Things.
    "name|names|nom|label|title|intitulé|libellé|désignation|bezeichnung|benennung",
    "description|desc|descr|details|text|short text|long "
    "name|beschreibung|kurztext|ltxa1|libellé|désignation|bezeichnung",
    "id|code|inv no|inv nr|inventory "
    "no|inventarnummer|key|ref|reference|identifier|identifiant|kennung|kürzel|symbol|abbreviation",
    "no|nr|num|number|numéro|nummer|lfd nr|index|sl no|sr no|s no|serial no|row",
    "department|departments|dept|dep|area name|activity|facility|room|space|section|zone name|function|shop|workshop|"
    "département|service|atelier|secteur|îlot|local|abteilung|bereich|raum|werkstatt|kostenstelle",
    "machine|machines|mach|mc|m/"
    "c|equipment|asset|resource|équipement|ressource|maschine|maschinen|anlage|betriebsmittel",
    "work centre|work center|work centres|work centers|work ctr|wc|workstation|workstations|workplace|arbpl|"
    "poste de charge|poste de travail|centre de charge|arbeitsplatz|arbeitsplätze",
    "station|stations|stn|poste|postes|stage|takt station|stationen",
    "cell|cells|cellule|zelle",
    "product|products|référence|part|parts|item|items|material|sku|article|articles|component|model|part type|product "
    "type|matnr|"
    "item to manufacture|production item|product "
    "tmpl|produit|produits|pièce|pièces|produkt|produkte|teil|teile|artikel|"
    "bauteil|erzeugnis|sachnummer|werkstück",
    "bill of material|bill of materials|bom|routing name|routing id|routing no|parent|nomenclature|stückliste|plnnr",
    "job|jobs|job type|order|work order|ordre|commande|auftrag|aufträge",
    "task|tasks|activity|activities|element|work element|job element|tâche|tâches|activité|aufgabe|aufgaben|tätigkeit|"
    "arbeitselement|verrichtung",
    "operation|operations|op|ops|oper|opn|opération|vorgang|vorgänge|arbeitsgang|arbeitsvorgang|avo|ag|arbeitsschritt",
    "step|steps|process step|stage|étape|étapes|phase|schritt|schritte|prozessschritt|stufe",
    "tank|tanks|vat|cuve|cuves|bac|becken|wanne|behälter",
    "bath|baths|treatment|chemistry|solution|bain|bains|traitement|bad|bäder|behandlung",
    "process|procédé|processus|prozess|verfahren",
    "recipe|recipes|program|programme|recette|gamme|rezept|rezeptur|programm",
    "hoist|hoists|crane|transporter|robot|palan|pont|transportwagen|kran",
    "vehicle|vehicles|agv|truck|véhicule|chariot|fahrzeug|ftf",
    "site|sites|location|slot|emplacement|standort|platz",
    "door|doors|dock|gate|porte|quai|tor|tür",
    // Flows and routes.
    "from|source|source location|from location|issuing "
    "location|src|origin|start|sender|de|depuis|origine|départ|von|quelle|herkunft",
    "to|destination|dest location|destination location|to location|receiving "
    "location|dest|dst|target|sink|end|receiver|à|vers|arrivée|nach|ziel|senke|bis",
    "trips|trip|flow|flows|rate|moves|movements|loads|transports|journeys|frequency|traffic|intensity|pallets|"
    "material flow|from to|from to chart|flux|trajets|voyages|déplacements|fréquence|fahrten|transporte|fluss|"
    "materialfluss|häufigkeit|paletten|transportmatrix",
    "distance|distances|dist|metres|meters|feet|entfernung|entfernungen|distanz|abstand|weg",
    "route|routes|routing|routings|path|process flow|process route|process sequence|operation sequence|"
    "machine sequence|sequence of operations|flow path|gamme|gammes|parcours|itinéraire|cheminement|arbeitsplan|"
    "arbeitspläne|ablauf|arbeitsfolge|maschinenfolge",
    "sequence|seq|seq no|op seq|operation seq|operation sequence|step order|order|rank|pos|position|idx|vornr|"
    "operation activity|op ac|séquence|ordre|rang|reihenfolge|folge|vorgangsnummer",
    "demand|annual demand|yearly demand|annual volume|yearly volume|annual quantity|forecast|production|output|sales|"
    "demande|besoin|besoins|demande annuelle|bedarf|jahresbedarf|jahresmenge|jahresstückzahl|nachfrage",
    "quantity|qty|volume|amount|count|units|pieces|pcs|order quantity|quantité|qté|nombre|menge|stückzahl|anzahl|stück",
    "batch|batch size|batch qty|batch quantity|lot|lot size|lot qty|lot quantity|transfer batch|unit load|load size|"
    "pieces per pallet|parts per pallet|units per pallet|pcs per pallet|qty per pallet|pcs/pallet|pieces per trip|"
    "parts per trip|units per trip|pieces per load|units per load|parts per container|pieces per container|"
    "container size|container quantity|pallet quantity|pack size|losgr|taille de lot|taille du lot|pièces par palette|"
    "quantité par lot|los|losgröße|losgroesse|transportlos|stück pro palette|stück je palette|behältermenge",
    "base quantity|base qty|bmsch|quantité de base|basismenge",
    "predecessors|predecessor|pred|preds|immediate predecessors|immediate "
    "predecessor|precedence|precedences|precedents|"
    "preceded by|preceding|preceding task|preceding tasks|previous|prerequisite|prerequisites|depends on|dependency|"
    "dependencies|follows|must follow|task that must precede|tasks that must precede|after|requires|prédécesseur|"
    "prédécesseurs|antécédent|antécédents|antériorité|antériorités|tâches antérieures|vorgänger|vorgaenger|"
    "direkte vorgänger|vorrang",
    "successors|successor|succ|immediate successors|immediate successor|followers|follower|immediate followers|"
    "followed by|precedes|next|next task|successeur|successeurs|suivant|nachfolger",
    "rating|closeness|relationship|relationships|relation|rel|rel chart|proximity|adjacency|proximité|nähe|beziehung",
    // Times.
    "time|times|duration|task time|processing time|processing times|process time|proc time|operation time|op time|"
    "run|run time|standard time|std time|machine time|machining time|cycle time|unit time|work time|element "
    "time|smv|sam|"
    "manual duration|default duration|time cycle|time cycle manual|vgw02|temps|durée|temps opératoire|temps unitaire|"
    "temps de cycle|temps machine|zeit|zeiten|dauer|bearbeitungszeit|bearbeitungszeiten|vorgabezeit|stückzeit|"
    "maschinenzeit|vorgangszeit|te",
    "soak|soak time|dwell|dwell time|immersion|immersion time|dip time|treatment time|trempage|temps de trempage|"
    "temps d'immersion|durée d'immersion|tauchzeit|verweilzeit|behandlungszeit|expositionszeit",
    "shortest|min|mini|minimum|min time|time min|t min|minimum time|min soak|soak min|min soak time|min dwell|"
    "min duration|lower bound|a i|temps min|temps mini|temps minimum|durée min|durée mini|durée minimale|mindestzeit|"
    "minimalzeit|min zeit|zeit min|mindestdauer",
    "longest|max|maxi|maximum|max time|time max|t max|maximum time|max soak|soak max|max soak time|max dwell|"
    "max duration|upper bound|b i|temps max|temps maxi|temps maximum|durée max|durée maxi|durée maximale|höchstzeit|"
    "maximalzeit|max zeit|zeit max|höchstdauer",
    "tolerance|tolerances|tol|plus minus|tolérance|toleranz",
    "drip|drip time|drain|drain time|drip off|égouttage|temps d'égouttage|abtropfzeit|abtropfen",
    "travel time|travel times|travel|transport time|driving time|temps de trajet|temps de "
    "transport|fahrzeit|fahrzeiten",
    "due|due date|deadline|delivery|delivery date|échéance|livraison|date de livraison|termin|liefertermin|fälligkeit",
    "workload|work|work content|effort|man hours|labour|labor|charge|charge de travail|aufwand|arbeitsinhalt",
    "unit|units|uom|unit of measure|time unit|vge02|unité|einheit|zeiteinheit|me",
    // Sizes.
    "length|len|l|long|longueur|länge|laenge",
    "width|wide|breadth|b|largeur|breite",
    "depth|deep|d|profondeur|tiefe",
    "height|hauteur|höhe|hoehe",
    "area|floor area|floor space|space required|required area|space|size|footprint|surface|superficie|aire|fläche|"
    "flaeche|flächenbedarf|grundfläche",
    "dimensions|dimension|size|footprint|l x w|w x d|encombrement|taille|abmessungen|maße|größe",
    "position|pos|location|coordinate|distance|abscisse|lage",
    "x|x pos|pos x|x position|x coordinate|x coord",
    "y|y pos|pos y|y position|y coordinate|y coord",
    "capacity|capacité|kapazität",
    "places|positions|slots|emplacements|plätze",
    "pinned|fixed|locked|monument|fixe|fest|fixiert",
    "share|split|proportion|ratio|anteil",
    "probability|prob|likelihood|probabilité|wahrscheinlichkeit",
    "stroke|course|hub",
    // What is known to be of no use to a study.
    "remark|remarks|note|notes|comment|comments|source|status|date|owner|remarque|remarques|commentaire|observations|"
    "bemerkung|bemerkungen|kommentar|hinweis|anmerkung",
    "price|cost|costs|weight|mass|kg|power|kw|temperature|temp|ph|current|voltage|concentration|plant|year|revision|"
    "operators|workers|employees|staff|prix|coût|poids|puissance|température|preis|kosten|gewicht|leistung|temperatur|"
    "werk",
    "setup|set up|changeover|total|cumulative|cum|wait|waiting|queue|idle|slack|takt|deviation|variance|sd|start|end|"
    "finish|lead|scrap|réglage|attente|cumul|rüstzeit|rüsten|wartezeit",
};

// NOLINTEND(bugprone-suspicious-missing-comma)

/// Words that stand within headers and cells.
constexpr std::string_view otherGroups[] = {
    "filler|id|ids|no|nr|num|number|numéro|nummer|code|ref|name|nom|of|the|de|du|des|la|le|d|l",
    "per|par|pro|je|a",
    "piece|pc|pcs|pce|pieces|part|unit|ea|each|item|stück|stk|st",
    "total|totals|sum|grand total|subtotal|total time|totaux|somme|total général|summe|gesamt|gesamtsumme|insgesamt",
    "none|n/a|na|nil|null|nan|nothing|aucun|aucune|néant|keine|keiner|kein|ohne",
    "takt time|takt|cycle time|taktzeit|zykluszeit|temps de cycle|temps takt",
    "unlimited|no limit|inf|infinite|infinity|∞|open|illimité|unbegrenzt",
};

struct Vocabulary {
    std::unordered_map<std::string, std::vector<std::string>> groups;
    std::unordered_set<std::string> headerWords;

    Vocabulary() {
        for (const std::string_view group : headerGroups) {
            for (const std::string& word : add(group)) headerWords.insert(word);
        }
        for (const std::string_view group : otherGroups) add(group);
    }

    const std::vector<std::string>& add(std::string_view group) {
        std::vector<std::string> words;
        for (const std::string_view word : split(group, '|')) words.push_back(bareHeader(word));
        return groups[words.front()] = words;
    }
};

const Vocabulary& vocabulary() {
    static const Vocabulary words;
    return words;
}

}  // namespace

const std::vector<std::string>& synonymsOf(const std::string& first) {
    static const std::vector<std::string> none;
    const auto found = vocabulary().groups.find(first);
    return found == vocabulary().groups.end() ? none : found->second;
}

bool means(const std::string& word, const std::string& first) {
    const std::vector<std::string>& group = synonymsOf(first);
    return std::ranges::find(group, word) != group.end();
}

bool isHeaderWord(const std::string& word) {
    return vocabulary().headerWords.contains(word);
}

}  // namespace shopwright
