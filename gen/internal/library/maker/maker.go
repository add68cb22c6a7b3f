// Package maker relates the three names of a display's maker: the PNP ID in its EDID, its
// vendor prefix in device trees, and the name that people use.
package maker

import (
	"slices"
	"strings"
)

// table has a line for each maker whose vendor prefix differs from its PNP ID or from its name:
// the prefix, the IDs and the names.
//
// The prefixes and the first names are those of Linux 6.12's vendor-prefixes.yaml. The IDs are those
// that real panels report, which is not always what the PNP registry says: there, SEC belongs to
// Seiko Epson and STA to ST Electronics. The kernel has no prefix for Chi Mei, and files its panels
// under Innolux, into which it merged. It uses csot without listing it.
const table = `acer|ACR|Acer
apple|APP|Apple
asus|AUS|AsusTek
auo|AUO|AU Optronics
avic||Shanghai AVIC Optoelectronics
boe|BOE|BOE Technology
chunghwa|CPT|Chunghwa Picture Tubes
csot|CSO CSW|China Star Optoelectronics
dell|DEL|Dell
edt|EDT|Emerging Display Technologies
fujitsu|FUS|Fujitsu
hannstar|HSD HSP|HannStar Display
hit|HIT HTC|Hitachi
hp|HPN HWP|Hewlett Packard
huawei|HWV|Huawei
hydis|HYD|Hydis Technologies
innolux|CMN CMO INL|Innolux, Chimei Innolux, Chi Mei
ivo|IVO|InfoVision Optoelectronics
jdi|JDI|Japan Display
kingdisplay|KDB KDC|King & Display
koe||Kaohsiung Opto-Electronics
kyo|KYC|Kyocera
lenovo|LEN LNV|Lenovo
lg|LGD GSM LPL|LG, LG Display, LG Philips
microsoft|MSH|Microsoft
mitsubishi|MEL|Mitsubishi Electric
nvd||New Vision Display
nvidia|NVD|NVIDIA
ortustech||Ortus Technology
panasonic|MEI|Panasonic
primeview|PVI|Prime View International
qishenglong||Shenzhen QiShenglong
quanta|QDS|Quanta
samsung|SDC SEC SAM|Samsung
sharp|SHP|Sharp
sony|SNY|Sony
starry|STA|Starry Electronic Technology
tfc||Three Five
tianma|TMA|Tianma Micro-electronics
toshiba|TSB LCD|Toshiba
truly|TLY|Truly Semiconductors
urt||United Radiant Technology
wacom|WAC|Wacom
yamaha|YMH|Yamaha
yes-optoelectronics||Yes Optoelectronics`

// Maker is a company that makes displays.
type Maker struct {
	Prefix string
	IDs    []string
	Names  []string
}

// All returns the makers that the package knows.
func All() (makers []Maker) {
	for line := range strings.SplitSeq(table, "\n") {
		fields := strings.Split(line, "|")
		makers = append(makers, Maker{fields[0], strings.Fields(fields[1]), strings.Split(fields[2], ", ")})
	}
	return makers
}

// Prefix returns the vendor prefix for a PNP ID, such as innolux for CMN. For an ID that it does
// not know, that is the ID in lower case.
func Prefix(id string) string {
	for _, m := range All() {
		if slices.Contains(m.IDs, id) {
			return m.Prefix
		}
	}
	return strings.ToLower(id)
}
