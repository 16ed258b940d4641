import type { AnyFlow } from '../core/index.ts';
import { linksOf } from './model/links.ts';
import { Samples } from './model/samples.ts';
import type { Model } from './options.ts';

export interface SampleUrl {
  readonly url: string;
  readonly screen: string;
  /** True when it has params that were derived, and not given by the model. */
  readonly isMadeUp: boolean;
}

/** A URL for every screen that has one, with each of its sample params. */
export function sampleUrls(flow: AnyFlow, model: Model): SampleUrl[] {
  const samples = new Samples(flow, model);
  return linksOf(samples).map(({ url, sites: [site] }) => ({
    url,
    screen: site!.name,
    isMadeUp: site!.chain.some((each) => samples.isDerived(each)),
  }));
}
