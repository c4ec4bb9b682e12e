import { privilegeOf } from "../capabilities.ts";
import type { Identity } from "../data-view.ts";
import { FILTER_TYPES } from "../filters/filter.ts";
import type { Start } from "../protocol.ts";
import type { Channel } from "./channel.ts";
import type { Selection } from "./selection.ts";
import { createSelectionIdBuilder } from "./selection-id.ts";
import type { Updates } from "./updates.ts";

const PRIVILEGE = { allowed: 0, notDeclared: 1, notSupported: 2 };
const HOST_ENV = { web: 1, dashboard: 128 };

interface Parts {
  channel: Channel;
  selection: Selection;
  updates: Updates;
  colorPalette: object;
}

/** IVisualHost. What needs the report is passed on to the page. */
export function createHost(start: Start, { channel, selection, updates, colorPalette }: Parts) {
  const forward =
    (method: string) =>
    (...args: unknown[]) =>
      channel.call(method, ...args);
  const request =
    (method: string) =>
    (...args: unknown[]) =>
      channel.request(method, ...args);
  const privilege = (name: string) => privilegeOf(start.capabilities, name);
  const status = (name: string) => () =>
    Promise.resolve(privilege(name) ? PRIVILEGE.allowed : PRIVILEGE.notDeclared);
  const noSignIn = () =>
    Promise.reject(new Error("The local host has no Microsoft Entra sign-in."));
  const storage = {
    get: request("storage.get"),
    set: request("storage.set"),
    remove: forward("storage.remove"),
  };
  const notify =
    (method: string) =>
    (...args: unknown[]) => {
      channel.call(method, ...args);
      return Promise.resolve(true);
    };

  /** An identity filter lists bare indexes, which are renumbered like any other. */
  const withIdentities = (filter: { filterType?: number; target?: unknown } | null) =>
    filter?.filterType === FILTER_TYPES.identity && Array.isArray(filter.target)
      ? {
          ...filter,
          target: filter.target.map((each: unknown) =>
            typeof each === "number" ? { identityIndex: each } : each,
          ),
        }
      : filter;

  const tooltips = {
    enabled: () => true,
    show: forward("tooltip.show"),
    move: forward("tooltip.move"),
    hide: forward("tooltip.hide"),
  };
  const services = {
    instanceId: start.instanceId,
    persistProperties: forward("persistProperties"),
    fetchMoreData: (aggregateSegments = true) => updates.fetchMoreData(aggregateSegments),
  };

  return {
    ...services,
    locale: start.locale,
    hostEnv: start.isTile ? HOST_ENV.dashboard : HOST_ENV.web,
    hostCapabilities: { allowInteractions: !start.isTile, allowModalDialog: !start.isTile },
    /** Where visuals before API 3.7 look for it. */
    allowInteractions: !start.isTile,
    colorPalette,
    /** Where visuals before API 1.2 look for the theme. */
    colors: start.palette.dataColors.map((value) => ({ value })),
    eventService: updates.eventService,
    createSelectionIdBuilder: () => createSelectionIdBuilder(channel),
    createSelectionManager: () => selection.createManager(services),
    createLocalizationManager: () => ({
      getDisplayName: (key: string) =>
        Object.hasOwn(start.strings, key) ? start.strings[key] : key,
    }),
    createOpaqueUtils: () => ({
      compareCustomVisualOpaqueIdentities: (a?: Identity, b?: Identity) =>
        a?.identityIndex === undefined
          ? JSON.stringify(a) === JSON.stringify(b)
          : a.identityIndex === b?.identityIndex,
    }),
    applyJsonFilter: (filter: object | null, ...rest: unknown[]) =>
      channel.call(
        "applyJsonFilter",
        Array.isArray(filter) ? filter.map(withIdentities) : withIdentities(filter),
        ...rest,
      ),
    launchUrl: forward("launchUrl"),
    displayWarningIcon: forward("displayWarningIcon"),
    refreshHostData: forward("refreshHostData"),
    switchFocusModeState: forward("switchFocusModeState"),
    drill: forward("drill"),
    setCanDrill: forward("setCanDrill"),
    applyCustomSort: forward("applyCustomSort"),
    openModalDialog: request("openModalDialog"),
    /** Some published visuals reach it by the host's own inner path. */
    tooltipService: { ...tooltips, hostServices: { visualHostTooltipService: tooltips } },
    telemetry: { instanceId: start.instanceId, trace: forward("telemetry.trace") },
    subSelectionService: {
      subSelect: forward("subSelect"),
      updateRegionOutlines: forward("updateRegionOutlines"),
    },
    storageService: storage,
    storageV2Service: {
      ...storage,
      status: status("LocalStorage"),
      set: (key: string, data: string) => storage.set(key, data).then(() => ({ success: true })),
    },
    downloadService: {
      exportStatus: status("ExportContent"),
      exportVisualsContent: request("exportVisualsContent"),
      exportVisualsContentExtended: (content: string, fileName: string, ...rest: unknown[]) =>
        channel
          .request("exportVisualsContent", content, fileName, ...rest)
          .then((downloadCompleted) => ({ downloadCompleted, fileName })),
    },
    webAccessService: {
      webAccessStatus: (url: string) =>
        channel
          .request("webAccessStatus", url)
          .then((isAllowed) => (isAllowed ? PRIVILEGE.allowed : PRIVILEGE.notDeclared)),
    },
    licenseManager: {
      getAvailableServicePlans: () =>
        Promise.resolve({
          plans: undefined,
          isLicenseUnsupportedEnv: true,
          isLicenseInfoAvailable: false,
        }),
      notifyLicenseRequired: notify("notifyLicenseRequired"),
      notifyFeatureBlocked: notify("notifyFeatureBlocked"),
      clearLicenseNotification: notify("clearLicenseNotification"),
    },
    authenticationService: {
      getAADToken: noSignIn,
      getResourceUrl: noSignIn,
      getAADAuthenticationToken: noSignIn,
    },
    acquireAADTokenService: {
      acquireAADToken: () => Promise.resolve({}),
      acquireAADTokenstatus: () =>
        Promise.resolve(
          privilege("AADAuthentication") ? PRIVILEGE.notSupported : PRIVILEGE.notDeclared,
        ),
    },
  };
}
