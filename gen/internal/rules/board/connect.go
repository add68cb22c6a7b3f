package board

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip/host"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// Connect leads a panel's video through the tree, which it changes. The id starts the labels that it adds.
// A display that is plugged in has no node, so its route holds only the clocks.
func (t Tree) Connect(id string, link panel.Interface, b *panel.Board) *Route {
	r := &Route{Changes: dts.New(), tree: t, id: id, parentClock: b.ParentClock, isNew: map[*dts.Node]bool{}, onPanel: dts.New().Root}
	if source, _ := ReadSource(b.Source); source != nil {
		r.applySource(source)
	}
	if !link.Bus().Timed {
		return r
	}
	// The host does not see an HPD signal that a GPIO reads.
	link.HPD = link.HPD && b.HPD == nil
	first := link
	if b.Bridge != nil {
		first = panel.Interface{Type: panel.DSI, Format: panel.RGB888}
	}
	given := r.openGiven(b.Endpoints)
	isSwapped := len(given) == 2 && startsDual(given[1])
	if isSwapped {
		slices.Reverse(given)
	}
	o, ok := r.choose(b, given, first.Type)
	if !ok {
		return r
	}
	if !link.Embedded() {
		r.limitClock(o, link)
		return r
	}
	if o = o.throughAdapter(); !r.isFree(o) {
		return r
	}
	switch {
	case b.Bridge != nil:
		first.Lanes = cmp.Or(b.Bridge.Lanes, o.MaxLanes, 4)
		if o, ok = r.addBridge(o, first, b.Bridge); !ok {
			return r
		}
		given = nil
	case o.Adapter != "":
		o, given = r.insert(o, link, r.open(t.Root, "display-"+strings.ReplaceAll(id, "_", "-")), o.Adapter, "display"), nil
	}
	r.connectPanel(o, link, given, isSwapped)
	r.limitClock(o, link)
	r.setPins(o, b.Pinctrl)
	return r
}

// applySource adds the user's own nodes to the tree, so that the rest of the spec can name them.
func (r *Route) applySource(source *dts.Tree) {
	labels := source.Labels()
	before := make([]*dts.Node, len(labels))
	for i, label := range labels {
		before[i] = r.tree.Find(label)
	}
	r.tree.Apply(source)
	for i, label := range labels {
		if before[i] != nil && before[i] != r.tree.Find(label) {
			r.fail(sourcePath, "use another label", "the label %s belongs to %s", label, before[i].Path())
		}
	}
}

// openGiven returns the endpoints that the spec names itself, and adds those that the tree lacks.
func (r *Route) openGiven(endpoints []panel.Endpoint) (list []*dts.Node) {
	for i, e := range endpoints {
		n := r.find(diag.Path("board.endpoints").To(i), e.Node, kind{"endpoint", func(n *dts.Node) bool { return isEndpoint(n) || e.Path != "" }})
		if n == nil {
			return nil
		}
		list = append(list, r.open(n, e.Path))
	}
	return list
}

// choose returns the output that a spec means. Without `output`, its endpoints or its parent say which.
func (r *Route) choose(b *panel.Board, given []*dts.Node, link panel.InterfaceType) (output, bool) {
	if diag.AnyError(r.Findings) {
		return output{}, false
	}
	name, title := cmp.Or(b.Output, b.Parent), panel.Interface{Type: link}.Bus().Title
	n := r.findOutput(name)
	if given != nil && (b.Output == "" || n != nil && slices.ContainsFunc(given, func(e *dts.Node) bool { return isWithin(e, ownerOf(n)) })) {
		n, name = given[0], given[0].Reference()
	}
	help := func() string { return r.outputHelp(name, link, title) }
	switch {
	case name == "":
		r.fail("board", help(), "a board with a tree needs `output:`, the label of the node that feeds the panel")
	case n == nil:
		r.fail(outputPath, help(), "the board's tree has no node %s", name)
	case given != nil && n != given[0]:
		r.fail("board.endpoints", "remove the key, since the tree has the endpoints", "the endpoint %s is not one of %s", given[0].Reference(), name)
	default:
		outputs := outputsAt(n)
		if i := slices.IndexFunc(outputs, func(o output) bool { return o.Type == link || o.Type == "" }); i >= 0 {
			outputs[i].Type = link
			return outputs[i], true
		}
		if len(outputs) == 0 && !(panel.Interface{Type: link}).Embedded() && !isInGraph(n) {
			return output{device: n, owner: n}, true
		}
		if len(outputs) == 0 {
			r.fail(outputPath, help(), "%s is not an output for a panel", describe(n))
		} else {
			r.fail(outputPath, help(), "%s sends %s, and the panel takes %s", describe(n), panel.Interface{Type: outputs[0].Type}.Bus().Title, title)
		}
	}
	return output{}, false
}

// findOutput returns the node with a name, or nil. A name such as dss/ports/port@3 may stand for a port that the tree lacks.
func (r *Route) findOutput(name string) *dts.Node {
	owner, digits, _ := strings.Cut(strings.Replace(name, "/ports/", "/", 1), "/port@")
	if number, err := strconv.ParseUint(digits, 16, 8); err == nil && owner != "" && r.tree.Find(owner) != nil {
		return r.openPort(ownerOf(r.tree.Find(owner)), int(number))
	}
	return r.tree.Find(name)
}

// outputHelp names the outputs of a type.
func (r *Route) outputHelp(name string, link panel.InterfaceType, title string) string {
	var names []string
	for _, o := range r.tree.outputs() {
		if o.Type == link && o.throughAdapter().owner == o.owner {
			names = append(names, o.name())
		}
	}
	switch {
	case names == nil && link == panel.LVDS:
		return "the tree has no LVDS output; add `bridge:` for an SN65DSI83 or 84, or describe an lvds-encoder under `source:` and name that"
	case names == nil:
		return "the tree has no " + title + " output that panelgen knows; `panelgen board` lists the others"
	case !slices.Contains(names, name) && diag.Nearest(name, names) != "":
		return diag.Suggest(name, names)
	}
	return fmt.Sprintf("for %s, the tree has %s", title, english.List(names))
}

// isFree reports whether an output feeds nothing, and reports an error if it does.
func (r *Route) isFree(o output) bool {
	user := o.user()
	if user == nil {
		return true
	}
	help := disableHelp(user)
	for _, other := range r.tree.outputs() {
		if other.Type == o.Type && other.throughAdapter().user() == nil {
			help += "; or, if the panel is wired to it, use the output " + other.name()
			break
		}
	}
	r.fail(outputPath, help, "the output %s is in use by %s", o.name(), describe(user))
	return false
}

// checkLink reports what an output lacks for a link.
func (r *Route) checkLink(o output, link panel.Interface) {
	const help = "use another output, or ask the panel's seller for the commands that set it up for "
	switch format := link.Layout().Format; {
	case o.MaxLanes != 0 && link.Lanes > o.MaxLanes:
		r.fail(outputPath, help+"fewer lanes", "%s has %s, and the link needs %d", describe(o.device), english.Count(o.MaxLanes, "lane"), link.Lanes)
	case o.IsVideoOnly && link.CommandMode:
		r.fail(outputPath, help+"video mode", "the driver of %s lacks command mode", describe(o.device))
	case o.Formats != nil && !slices.Contains(o.Formats, format):
		r.fail(outputPath, fmt.Sprintf("use another output, or set the panel up for one of %v", o.Formats), "the driver of %s does not send %s", describe(o.device), format)
	}
	for _, phy := range specifiers(o.device.Property("phys"), "#phy-cells") {
		isSame := func(s specifier) bool { return s.provider == phy.provider && slices.Equal(s.cells, phy.cells) }
		if user := cmp.Or(r.tree.nodes(func(n *dts.Node) bool {
			return n != o.device && slices.ContainsFunc(specifiers(n.Property("phys"), "#phy-cells"), isSame) && isAvailable(n)
		})...); user != nil {
			r.fail(outputPath, disableHelp(user), "the PHY %s of %s is in use by %s", phy.provider.Reference(), o.name(), describe(user))
		}
	}
}

// start returns the endpoint of an output's link, unless the spec has named one, and sets what the
// driver reads about that link.
func (r *Route) start(o output, link panel.Interface, endpoint *dts.Node) *dts.Node {
	r.checkLink(o, link)
	if o.row == nil {
		r.note(outputPath, "compare the overlay with the host's binding, and add what it lacks under `source:`",
			"panelgen does not know %s, so the overlay follows only the tree's graph, and sets none of that host's own properties", describe(o.device))
	}
	if endpoint == nil && o.Port != host.NoPort {
		number := 0
		if o.IsShared {
			number = host.NextFree
		}
		endpoint = r.openEndpoint(r.openPort(o.owner, o.Port), number)
	}
	r.enablePipeline(o.owner, o.Port)
	r.apply(o.Settings, link, []*dts.Node{host.OnDevice: o.device, host.OnChild: o.owner, host.OnEndpoint: endpoint, host.OnPanel: nil})
	return endpoint
}

// apply sets a host's properties. places has the node for each [host.Place].
func (r *Route) apply(settings []host.Setting, link panel.Interface, places []*dts.Node) {
	for _, s := range settings {
		values, isWanted := s.Value(link)
		n := places[s.On]
		switch old := n.Property(s.Name); {
		case old != nil && (s.Keeps == host.KeepsAny || s.Keeps >= host.KeepsSameLength && old.Len() == 4*len(values)):
		case old != nil && !isWanted:
			r.fail(outputPath, "remove it from the board's tree, since an overlay cannot", "%s has the property %s, which does not suit this panel", describe(n), s.Name)
		case !isWanted:
		case n == nil:
			r.onPanel.Set(s.Name, values...)
		default:
			if r.set(n, s.Name, values...); s.Keeps == host.KeepsAndAsks {
				r.note(outputPath, "if the schematic has another order, set that property under `source:`", "the overlay takes the wiring to be straight, in the property %s of %s", s.Name, n.Reference())
			}
		}
	}
}

// insert makes a node a device of the table that an output feeds, and returns that device's output.
func (r *Route) insert(from output, link panel.Interface, device *dts.Node, compatible, name string) output {
	if !r.isNew[device] {
		r.fail(outputPath, "enable it under `source:`, and name it as the output", "the board's tree has the node %s already", describe(device))
	}
	r.labelOf(device, "_"+name)
	r.set(device, "compatible", dts.Strings(compatible))
	r.link(r.start(from, link, nil), r.openEndpoint(r.openPort(device, 0), 0), name)
	return outputsOf(device)[0]
}

// addBridge puts a chip between a DSI output and the panel, and returns the chip's output.
func (r *Route) addBridge(from output, link panel.Interface, b *panel.Bridge) (output, bool) {
	bus := r.find(bridgePath.To("bus"), b.Bus, i2cControllers)
	if from.Port == host.NoPort {
		r.fail(bridgePath, "use a DSI panel on this output", "the driver of %s takes only a panel, and no bridge", describe(from.device))
	}
	if bus == nil || from.Port == host.NoPort || !r.isAddressFree(bridgePath.To("address"), bus, b.Address, fmt.Sprintf("the address %#x", b.Address)) {
		return output{}, false
	}
	r.enableBus(bridgePath.To("bus"), bus)
	name := fmt.Sprintf("bridge@%x", b.Address)
	if bus.Child(name) != nil {
		name = "lvds-" + name
	}
	o := r.insert(from, link, r.open(bus, name), b.Compatible, "bridge")
	lanes, _ := host.LanesFrom1(link)
	r.set(r.openEndpoint(r.openPort(o.owner, 0), 0), "data-lanes", lanes...)
	return o, true
}

// connectPanel enables an output's pipeline, and finds the panel's parent and endpoints. isSwapped says
// that the second of two LVDS channels has the odd pixels.
func (r *Route) connectPanel(o output, link panel.Interface, given []*dts.Node, isSwapped bool) {
	endpoints, suffixes := []*dts.Node{r.start(o, link, cmp.Or(given...))}, []string{""}
	if link.Channels == 2 {
		endpoints, suffixes = append(endpoints, r.evenEndpoint(o, link, given)), []string{"_odd", "_even"}
	}
	if isSwapped && o.Dual != nil {
		if slices.Reverse(endpoints); !o.Dual.CanSwap {
			r.fail("board.endpoints", "exchange the two channels in the cable, and remove the key", "the driver of %s sends the odd pixels only through its first channel", describe(o.device))
		}
	}
	for i, e := range endpoints {
		if user := userOf(e); user != nil {
			r.fail(outputPath, disableHelp(user), "the endpoint %s is in use by %s", e.Reference(), describe(user))
		}
		if e != nil {
			r.Endpoints = append(r.Endpoints, panel.Endpoint{Node: r.labelOf(e, "_source"+suffixes[i])})
		}
	}
	if r.PanelMustBe, r.NeedsBusFormat = o.PanelMustBe, o.NeedsBusFormat; link.Type == panel.DSI || link.Type == panel.EDP && o.HasAuxBus {
		r.Parent = targetOf(o.owner)
	}
}

// evenEndpoint returns the endpoint of the second LVDS channel, or nil if the host needs no link for it.
func (r *Route) evenEndpoint(o output, link panel.Interface, given []*dts.Node) (even *dts.Node) {
	var companion *dts.Node
	if o.Dual != nil {
		companion, _ = o.device.Property(o.Dual.Companion).Reference()
	}
	switch {
	case len(given) == 2 && o.row == nil:
		r.enablePipeline(ownerOf(given[1]), numberOf(given[1].Parent))
		return given[1]
	case o.row == nil:
		r.fail(outputPath, "name the endpoints of the odd and the even pixels under `endpoints:`", "panelgen does not know where %s sends a second LVDS channel", describe(o.device))
	case o.Dual == nil || o.Dual.Companion != "" && len(outputsOf(companion)) == 0:
		r.fail(outputPath, "use an output with two channels, and name the first of them", "%s has one LVDS channel, and the panel takes two", o.name())
	case companion != nil:
		even = r.start(outputsOf(companion)[0], link, nil)
	case o.Dual.Port != 0:
		even = r.openEndpoint(r.openPort(o.owner, o.Dual.Port), 0)
	default: // The driver takes the device's other channel by itself.
		for _, other := range outputsOf(o.device) {
			if other.owner != o.owner {
				r.isFree(other)
			}
		}
	}
	if len(given) == 2 && even != nil && given[1] != even {
		r.fail("board.endpoints", "remove the key, since the tree has the endpoints", "the second channel of %s is %s, and not %s", o.name(), even.Reference(), given[1].Reference())
	}
	return even
}
