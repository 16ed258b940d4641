// The core has no view of its own. These are custom navigators as its manual describes them, which keep covered screens
// under <Activity>.
import {
  BaseNavigationContainer,
  createNavigationContainerRef,
  createNavigatorFactory,
  StackActions,
  StackRouter,
  TabActions,
  TabRouter,
  useNavigationBuilder,
} from '@react-navigation/core';
import { Activity } from 'react';
import { Page, Root, Stack as Levels, TABS, Tabs as TabsWithBar } from '../chrome.tsx';
import type { Subject } from '../subject.ts';

function StackNavigator(props) {
  const { state, descriptors, NavigationContent } = useNavigationBuilder(StackRouter, props);
  return (
    <NavigationContent>
      {state.routes.map(({ key }, index) => (
        <Activity key={key} mode={index === state.index ? 'visible' : 'hidden'}>
          {descriptors[key]!.render()}
        </Activity>
      ))}
    </NavigationContent>
  );
}

function TabNavigator(props) {
  const { state, descriptors, navigation, NavigationContent } = useNavigationBuilder(TabRouter, props);
  const selected = state.routeNames[state.index]!;
  return (
    <NavigationContent>
      <TabsWithBar tabs={TABS} selected={selected} onSelect={(tab) => navigation.navigate(tab)}>
        {(tab) => (
          <Activity mode={tab === selected ? 'visible' : 'hidden'}>
            <Levels>{descriptors[state.routes[TABS.indexOf(tab)]!.key]!.render()}</Levels>
          </Activity>
        )}
      </TabsWithBar>
    </NavigationContent>
  );
}

const Screen = ({ route, navigation }) => <Page id={route.params?.id ?? route.name} onBack={navigation.goBack} />;

export const subject: Subject = {
  stack(otherScreens) {
    const Stack = createNavigatorFactory(StackNavigator)();
    const navigation = createNavigationContainerRef();
    return {
      element: (
        <BaseNavigationContainer ref={navigation}>
          <Root>
            <Stack.Navigator>
              <Stack.Screen name="item" component={Screen} initialParams={{ id: '0' }} />
              <Stack.Screen name="list" component={Screen} />
              {otherScreens.map((name) => (
                <Stack.Screen key={name} name={name} component={Screen} />
              ))}
            </Stack.Navigator>
          </Root>
        </BaseNavigationContainer>
      ),
      push: (id) => navigation.dispatch(StackActions.push('item', { id })),
      pushList: () => navigation.dispatch(StackActions.push('list')),
      pop: () => navigation.dispatch(StackActions.pop()),
    };
  },

  tabs() {
    const Tabs = createNavigatorFactory(TabNavigator)();
    const navigation = createNavigationContainerRef();
    return {
      element: (
        <BaseNavigationContainer ref={navigation}>
          <Root>
            <Tabs.Navigator>
              <Tabs.Screen name="a" component={Screen} />
              <Tabs.Screen name="b" component={Screen} />
            </Tabs.Navigator>
          </Root>
        </BaseNavigationContainer>
      ),
      select: (tab) => navigation.dispatch(TabActions.jumpTo(tab)),
    };
  },
};
