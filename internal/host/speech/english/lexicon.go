package english

import "strings"

// lexicon has the common words that are not spoken as they are written, and
// those that take no stress.
//
//nolint:misspell // these are phonemes
const lexicon = ` a=AX an=AEN the=DHAX of=AHV to=TUW and=AEND in=IHN is=IHZ it=IHT as=AEZ at=AET on=AAN or=OHR if=IHF
 for=FOHR by=BAY be=BIY he=/HIY me=MIY we=WIY she=SHIY i=AY2 my=MAY you=YUW your=YOHR our=AWER his=/HIHZ her=/HER
 us=AHS am=AEM are=AAR was=WAHZ were=WER has=/HAEZ had=/HAED have=/HAEV can=KAEN but=BAHT with=WIHTH from=FRAHM
 than=DHAEN that=DHAE2T this=DHIH2S these=DHIY2Z those=DHOW2Z they=DHEY them=DHEHM their=DHEHR there=DHEH2R
 then=DHEH2N though=DHOW2 thus=DHAH4S do=DUW2 does=DAH2Z done=DAH4N been=BIHN could=KUHD would=WUHD should=SHUHD
 who=/HUW4 whom=/HUW4M whose=/HUW4Z whole=/HOW4L what=WHAH4T where=WHEH4R into=IH2NTUW said=SEH4D says=SEH4Z
 'm=M 're=R 've=V 'll=L 'd=D don't=DOW4NT won't=WOW4NT can't=KAE4NT aren't=AA4RNT
 mr=MIH4STER mrs=MIH4SIXZ dr=DAA4KTER ok=OW2KEY4 oh=OW4 yes=YEH4S hello=/HEHLOW4 goodbye=GUHDBAY4
 amiga=AXMIY4GAX amigo=AXMIY4GOW computer=KAXMPYUW4TER machine=MAXSHIY4N program=PROW4GRAEM data=DEY4TAX
 zero=ZIY4ROW one=WAH4N once=WAH4NS two=TUW4 four=FOH4R seven=SEH4VAXN eleven=IXLEH4VAXN thirteen=THERTIY4N
 fourteen=FOHRTIY4N seventeen=SEH2VAXNTIY4N nineteen=NAYNTIY4N seventy=SEH4VAXNTIY ninety=NAY4NTIY
 hundred=/HAH4NDRIXD thousand=THAW4ZAXND million=MIH4LYAXN billion=BIH4LYAXN percent=PERSEH4NT
 any=EH4NIY many=MEH4NIY very=VEH4RIY every=EH4VRIY only=OW4NLIY some=SAH4M come=KAH4M become=BIXKAH4M none=NAH4N
 gone=GAO4N give=GIH4V given=GIH4VAXN live=LIH4V love=LAH4V above=AXBAH4V move=MUW4V prove=PRUW4V lose=LUW4Z
 get=GEH4T girl=GER4L gift=GIH4FT begin=BIXGIH4N together=TAXGEH4DHER forget=FERGEH4T put=PUH4T push=PUH4SH
 pull=PUH4L full=FUH4L great=GREY4T break=BREY4K head=/HEH4D dead=DEH4D bread=BREH4D ready=REH4DIY heavy=/HEH4VIY
 heart=/HAA4RT bear=BEH4R wear=WEH4R friend=FREH4ND people=PIY4PAXL woman=WUH4MAXN women=WIH4MIXN water=WAO4TER
 father=FAA4DHER again=AXGEH4N against=AXGEH4NST because=BIXKAO4Z through=THRUW4 enough=IXNAH4F rough=RAH4F
 tough=TAH4F laugh=LAE4F how=/HAW4 now=NAW4 cow=KAW4 allow=AXLAW4 own=OW4N known=NOW4N shown=SHOW4N good=GUH4D
 wood=WUH4D foot=FUH4T blood=BLAH4D door=DOH4R floor=FLOH4R most=MOW4ST post=POW4ST both=BOW4TH front=FRAH4NT
 month=MAH4NTH money=MAH4NIY son=SAH4N won=WAH4N young=YAH4NX touch=TAH4CH country=KAH4NTRIY double=DAH4BAXL
 group=GRUW4P hour=AW4ER eye=AY4 buy=BAY4 build=BIH4LD busy=BIH4ZIY sure=SHUH4R use=YUW4Z house=/HAW4S
 mouse=MAW4S case=KEY4S base=BEY4S answer=AE4NSER listen=LIH4SAXN often=AO4FAXN never=NEH4VER ever=EH4VER
 even=IY4VAXN city=SIH4TIY body=BAA4DIY copy=KAA4PIY study=STAH4DIY idea=AYDIY4AX key=KIY4 today=TAXDEY4
 also=AO4LSOW always=AO4LWEYZ another=AXNAH4DHER nothing=NAH4THIHNX something=SAH4MTHIHNX welcome=WEH4LKAXM
 english=IH4NXGLIHSH language=LAE4NXGWIXJ minute=MIH4NIXT second=SEH4KAXND error=EH4RER about=AXBAW4T
 around=AXRAW4ND away=AXWEY4 without=WIHTHAW4T
`

func lookUp(w string) string {
	_, entry, found := strings.Cut(lexicon, " "+w+"=")
	if !found {
		return ""
	}
	return entry[:strings.IndexAny(entry, " \n")]
}

var letterNames = [26]string{
	"EY4", "BIY4", "SIY4", "DIY4", "IY4", "EH4F", "JIY4", "EY4CH", "AY4", "JEY4", "KEY4", "EH4L", "EH4M",
	"EH4N", "OW4", "PIY4", "KYUW4", "AA4R", "EH4S", "TIY4", "YUW4", "VIY4", "DAH4BAXLYUW", "EH4KS", "WAY4", "ZIY4",
}

func spell(letters string) string {
	names := make([]string, len(letters))
	for i, c := range letters {
		names[i] = letterNames[c-'a']
	}
	return strings.Join(names, " ")
}
